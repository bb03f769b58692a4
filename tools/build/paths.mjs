import { homedir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.resolve(fileURLToPath(import.meta.url), '../../..');

export const addonDeclarations = path.join(root, 'packages/av-native/addon/index.d.ts');

/** Where the addon is built. The loader follows the same variable. */
export const addonFile = process.env.AV_TOOLKIT_ADDON || path.join(root, 'packages/av-native/addon/av-node.node');

/** For what is slow to make and does not depend on the checkout. */
export const cacheFolder = path.resolve(
  process.env.AV_TOOLKIT_CACHE || path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'av-toolkit'),
);
