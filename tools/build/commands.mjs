import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { root } from './paths.mjs';

/** Puts av-cli's commands in node_modules/.bin. pnpm does not, as the root has no workspace dependency. */
export function linkCommands() {
  const { bin } = JSON.parse(readFileSync(path.join(root, 'packages/av-cli/package.json'), 'utf8'));
  for (const [name, file] of Object.entries(bin)) {
    const link = path.join(root, 'node_modules/.bin', name);
    rmSync(link, { force: true });
    symlinkSync(path.join('../../packages/av-cli', file), link);
  }
}
