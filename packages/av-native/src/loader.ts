import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as addon from '../addon/index.js';
import { currentPlatform } from './platform.js';
import platforms from './platforms.json';

/** The classes and functions of crates/av-node. */
export type Addon = typeof addon;

const FROM_SOURCE =
  "To build from source, install Rust and FFmpeg's headers, run `npm run setup` in a checkout of av-toolkit, " +
  'and set AV_TOOLKIT_ADDON to its packages/av-native/addon/av-node.node.';

let loaded: Addon | undefined;

/** The addon, loaded on first use so that code which needs no FFmpeg works without it. */
export function native(): Addon {
  loaded ??= load();
  return loaded;
}

function unavailable(message: string, cause?: unknown): Error {
  return Object.assign(new Error(message, cause ? { cause } : {}), { code: 'ADDON_UNAVAILABLE' });
}

function load(): Addon {
  const chosen = process.env.AV_TOOLKIT_ADDON;
  if (chosen) return open(path.resolve(chosen), 'AV_TOOLKIT_ADDON names this file.');
  const built = fileURLToPath(new URL('../addon/av-node.node', import.meta.url));
  if (existsSync(built)) return open(built, "It links the system's FFmpeg; if that has changed, build it again.");
  return loadPlatformPackage(currentPlatform());
}

function loadPlatformPackage(platform: string): Addon {
  if (!platforms.includes(platform)) throw unavailable(`av-toolkit has no build for ${platform}. ${FROM_SOURCE}`);
  const file = resolveOptional(`av-native-${platform}`, 'av-node.node', import.meta.url);
  const manifest = resolveOptional(`av-libav-${platform}`, 'package.json', file);
  // Windows has no rpath.
  if (process.platform === 'win32') process.env.PATH = `${path.join(manifest, '../lib')};${process.env.PATH}`;
  const glibc = createRequire(file)(manifest).config?.glibc;
  return open(file, glibc ? `This build needs glibc ${glibc} or later. ${FROM_SOURCE}` : FROM_SOURCE);
}

function resolveOptional(name: string, file: string, from: string): string {
  try {
    return createRequire(from).resolve(`${name}/${file}`);
  } catch {
    throw unavailable(
      `av-toolkit needs the package ${name}, which is not installed. Install again on this platform, with optional ` +
        `dependencies (npm install --include=optional). ${FROM_SOURCE}`,
    );
  }
}

function open(file: string, advice: string): Addon {
  try {
    return createRequire(import.meta.url)(file);
  } catch (error) {
    const [reason] = (error as Error).message.split('\n');
    throw unavailable(`av-toolkit cannot load ${file}: ${reason}. ${advice}`, error);
  }
}
