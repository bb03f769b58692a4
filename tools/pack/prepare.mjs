// npm runs this when it installs the repository from a git URL. It builds against the system's FFmpeg and lays out
// packages/node_modules, which the root package ships and from where its commands find their imports.
import { cpSync, existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { addonFile, root } from '../build/paths.mjs';
import { main } from '../build/shell.mjs';
import { installedDependencies, workspacePackages } from '../build/workspace.mjs';
import { installedByPnpm, setUp } from '../setup/steps.mjs';
import { copyFiles, stagePackage } from './stage.mjs';

const modules = path.join(root, 'packages/node_modules');

/** Nests each third-party dependency under what needs it, unless the same one is in reach above. */
function copyDependencies(folder, target, above) {
  const ours = workspacePackages().map(({ name }) => name);
  const needed = installedDependencies(folder).filter(
    ([name, source]) => !ours.includes(name) && above[name] !== source,
  );
  for (const [name, source] of needed) {
    const copy = path.join(target, 'node_modules', name);
    cpSync(source, copy, { recursive: true });
    copyDependencies(source, copy, { ...above, ...Object.fromEntries(needed) });
  }
}

await main(async () => {
  // A checkout's own `pnpm install` runs this too, and npm runs it a second time.
  if (installedByPnpm() || process.env.npm_config_user_agent?.startsWith('pnpm/')) return;
  await setUp({ systemPackages: false });
  rmSync(modules, { recursive: true, force: true });
  for (const found of workspacePackages()) {
    stagePackage(found, path.join(modules, found.name));
    copyDependencies(found.folder, path.join(modules, found.name), {});
  }
  copyFiles([addonFile], path.join(modules, 'av-native/addon'));
  copyFiles(
    [path.join(root, 'packages/av-play/addon/av-sdl.node')].filter(existsSync),
    path.join(modules, 'av-play/addon'),
  );
});
