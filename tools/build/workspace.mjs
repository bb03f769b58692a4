import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { root } from './paths.mjs';

export function readManifest(folder) {
  return JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
}

/** `{ name, folder, manifest }` for each workspace package in `parent`. */
export function workspacePackages(parent = 'packages') {
  return readdirSync(path.join(root, parent))
    .map((name) => ({ name, folder: path.join(root, parent, name) }))
    .filter(({ folder }) => existsSync(path.join(folder, 'package.json')))
    .map((found) => ({ ...found, manifest: readManifest(found.folder) }));
}

/** The real folder of each dependency that is installed for the package in `folder`, by name. */
export function installedDependencies(folder) {
  const { dependencies, optionalDependencies } = readManifest(folder);
  const { resolve } = createRequire(path.join(folder, 'package.json'));
  return Object.keys({ ...dependencies, ...optionalDependencies }).flatMap((name) => {
    const found = resolve
      .paths('any')
      .map((modules) => path.join(modules, name))
      .find(existsSync);
    return found ? [[name, realpathSync(found)]] : [];
  });
}
