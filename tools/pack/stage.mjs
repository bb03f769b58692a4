import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../build/paths.mjs';
import { workspacePackages } from '../build/workspace.mjs';

export function writeManifest(folder, manifest) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}

export function copyFiles(files, folder) {
  mkdirSync(folder, { recursive: true });
  for (const file of files)
    cpSync(file, path.join(folder, path.basename(file)), { recursive: true, dereference: true });
}

/** Copies a workspace package to `target` as users get it: its files, exact versions of its siblings, no scripts. */
export function stagePackage({ folder, manifest }, target, additions = {}) {
  const { scripts: _scripts, devDependencies: _dev, napi: _napi, ...published } = structuredClone(manifest);
  for (const { name, manifest: sibling } of workspacePackages()) {
    for (const field of ['dependencies', 'optionalDependencies', 'peerDependencies']) {
      if (published[field]?.[name]) published[field][name] = sibling.version;
    }
  }
  writeManifest(target, { ...published, ...additions });
  const own = [...manifest.files, 'README.md', 'CHANGELOG.md'].map((name) => path.join(folder, name));
  copyFiles([...own.filter(existsSync), path.join(root, 'LICENSE')], target);
}
