// Builds the JavaScript of the packages named (default: all) in one process, with no declarations.
import { rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'tsup';
import { linkCommands } from './commands.mjs';
import { root } from './paths.mjs';
import { workspacePackages } from './workspace.mjs';

const named = process.argv.slice(2);
for (const name of named.length ? named : workspacePackages().map(({ name }) => name)) {
  process.chdir(path.join(root, 'packages', name));
  const { default: configs } = await import(pathToFileURL('tsup.config.mjs'));
  rmSync('dist', { recursive: true, force: true });
  const absWorkingDir = process.cwd();
  for (const config of configs) {
    const esbuildOptions = (options) => Object.assign(config.esbuildOptions(options), { absWorkingDir });
    await build({ ...config, esbuildOptions, config: false, dts: false, silent: true });
  }
}
linkCommands();
