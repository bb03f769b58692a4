import { rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { root } from './paths.mjs';
import { readManifest } from './workspace.mjs';

/** Puts av-cli's commands in node_modules/.bin. pnpm does not, as the root has no workspace dependency. */
export function linkCommands() {
  // Windows cannot run a script through a link; `npm start` works there all the same.
  if (process.platform === 'win32') return;
  const { bin } = readManifest(path.join(root, 'packages/av-cli'));
  for (const [name, file] of Object.entries(bin)) {
    const link = path.join(root, 'node_modules/.bin', name);
    rmSync(link, { force: true });
    symlinkSync(path.join('../../packages/av-cli', file), link);
  }
}
