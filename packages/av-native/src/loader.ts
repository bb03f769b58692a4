import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type * as addon from '../addon/index.js';

/** The classes and functions of crates/av-node. */
export type Addon = typeof addon;

let loaded: Addon | undefined;

/** The addon, loaded on first use so that code which needs no FFmpeg works without it. */
export function native(): Addon {
  loaded ??= load();
  return loaded;
}

function load(): Addon {
  const file = process.env.AV_TOOLKIT_ADDON || fileURLToPath(new URL('../addon/av-node.node', import.meta.url));
  if (!existsSync(file)) throw new Error("av-toolkit's native addon is not built. Run `npm run setup`.");
  return createRequire(import.meta.url)(file);
}
