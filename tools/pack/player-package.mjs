import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../build/paths.mjs';
import { run } from '../build/shell.mjs';
import { combinedLicence, creditCrates, linkedCrates } from './addon-package.mjs';
import { platform, platformFields } from './platforms.mjs';
import { copyFiles, writeManifest } from './stage.mjs';

export const playerPackage = (target = platform) => `av-play-${target}`;

/**
 * Lays out the package of the player's addon in `target`. SDL is built from source, because a distribution's links X11,
 * Wayland and PulseAudio outright, and copies of those would clash with the user's drivers.
 */
export function stagePlayer(target, { version, about }) {
  const built = path.join(root, 'target/player-bundled');
  run(process.execPath, [path.join(root, 'tools/build/player-addon.mjs'), '--bundled', built]);
  copyFiles([path.join(built, 'av-sdl.node'), path.join(root, 'LICENSE')], target);

  const crates = linkedCrates(['--package=av-sdl']);
  const binding = crates.find(({ name }) => name === 'sdl2-sys');
  copyFiles([path.join(binding.manifest_path, '../SDL/LICENSE.txt')], path.join(target, 'licenses/SDL'));
  writeManifest(target, {
    name: playerPackage(),
    version,
    description: `av-play's native addon, with SDL2, for ${platform}`,
    license: combinedLicence([...crates, { license: 'Zlib' }]),
    ...about,
    ...platformFields,
    exports: { './av-sdl.node': './av-sdl.node', './package.json': './package.json' },
    files: ['av-sdl.node', 'licenses'],
  });
  writeFileSync(
    path.join(target, 'README.md'),
    `# ${playerPackage()}

av-play's native addon for ${platform}, built from crates/av-sdl in av-toolkit's repository under the MIT licence.

SDL2 is linked in, under the Zlib licence, from the source in the sdl2-sys crate.

${creditCrates(crates, target)}`,
  );
}
