import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../build/paths.mjs';
import { output } from '../build/shell.mjs';
import { filesIn, LICENCE_FILE } from './origins.mjs';
import { addonPackage, binaries, libavPackage, platform, platformFields } from './platforms.mjs';
import { copyFiles, writeManifest } from './stage.mjs';

/** The crates from the registry whose code is linked into an addon. `selection` is Cargo's options that choose it. */
export function linkedCrates(selection = ['--package=av-node']) {
  const cargo = (...args) => output('cargo', [...args, '--locked'], { cwd: root });
  const tree = cargo('tree', ...selection, '--edges=normal,no-proc-macro', '--prefix=none', '--format={p} ');
  const host = /^host: (.+)/m.exec(output('rustc', ['-vV']))[1];
  const { packages } = JSON.parse(cargo('metadata', '--format-version=1', `--filter-platform=${host}`));
  return packages.filter(
    ({ name, version, source }) => source && `\n${tree}\n`.replaceAll('\n', ' ').includes(` ${name} v${version} `),
  );
}

/** One SPDX expression. Where a crate offers MIT among others, we take it. */
export function combinedLicence(crates) {
  const terms = crates.flatMap(({ license }) => license.split(' AND '));
  const chosen = terms.map((term) => (/\bMIT\b/.test(term) ? 'MIT' : term.replace(/^[^(].* OR .*/, '($&)')));
  return [...new Set(['MIT', ...chosen])].join(' AND ');
}

/** Copies the crates' licence texts into `target`, and returns the README's part on them. */
export function creditCrates(crates, target) {
  for (const crate of crates) {
    const texts = filesIn(path.dirname(crate.manifest_path), LICENCE_FILE);
    if (texts.length) copyFiles(texts, path.join(target, 'licenses', crate.name));
  }
  const rows = crates.map((crate) => `| ${crate.name} | ${crate.version} | ${crate.license} | ${crate.repository} |`);
  return `It contains Rust's standard library (MIT OR Apache-2.0) and these crates. licenses/ holds the texts that they ship.

| Crate | Version | Licence | Source |
| --- | --- | --- | --- |
${rows.join('\n')}
`;
}

/** Lays out the addon's package in `target`. */
export function stageAddon(target, { addon, version, about }) {
  const [name, libav] = [addonPackage(), libavPackage()];
  copyFiles([addon, path.join(root, 'LICENSE')], target);
  // The libraries are nested in this package, beside it (npm's hoisting, pnpm's links), or hoisted past it.
  const parents = ['node_modules', '..', '../../..', '../../../../..'];
  binaries.relocate(
    path.join(target, 'av-node.node'),
    parents.map((parent) => `${parent}/${libav}/lib`),
  );

  const crates = linkedCrates();
  writeManifest(target, {
    name,
    version,
    description: `av-toolkit's native addon for ${platform}`,
    license: combinedLicence(crates),
    ...about,
    ...platformFields,
    exports: { './av-node.node': './av-node.node', './package.json': './package.json' },
    files: ['av-node.node', 'licenses'],
    optionalDependencies: { [libav]: version },
  });
  writeFileSync(
    path.join(target, 'README.md'),
    `# ${name}

av-toolkit's native addon for ${platform}, built from crates/ in av-toolkit's repository under the MIT licence.

It loads FFmpeg from ${libav}, which is under the GPL, or from ${libavPackage('lgpl')} installed in its place.

${creditCrates(crates, target)}`,
  );
}
