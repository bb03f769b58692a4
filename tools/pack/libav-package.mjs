import { chmodSync, cpSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { FLAVOURS } from '../ffmpeg/flavours.mjs';
import { releaseUrl } from '../ffmpeg/source.mjs';
import { hasApt } from '../setup/apt.mjs';
import { filesIn, originOf } from './origins.mjs';
import { binaries, libavPackage, platform, platformFields } from './platforms.mjs';
import { rebuiltLibraries } from './rebuilt.mjs';
import { copyFiles, writeManifest } from './stage.mjs';

/** FFmpeg's libraries and all that they need, as a map from each file to its origin. */
function collect({ prefix, ffmpegVersion }) {
  const folder = path.join(prefix, process.platform === 'win32' ? 'bin' : 'lib');
  const texts = filesIn(path.join(prefix, 'licenses'));
  const origin = { name: 'ffmpeg', version: ffmpegVersion, source: releaseUrl(ffmpegVersion), texts };
  const ours = [{ folder, origin }, ...(hasApt() ? rebuiltLibraries() : [])];
  const folders = ours.map((built) => built.folder);
  const files = new Set(
    readdirSync(folder)
      .filter(binaries.isFfmpegLibrary)
      .map((name) => path.join(folder, name)),
  );
  for (const file of files) for (const needed of binaries.dependencies(file, folders)) files.add(needed);
  return new Map([...files].map((file) => [file, ours[folders.indexOf(path.dirname(file))]?.origin ?? originOf(file)]));
}

function readme({ name, license }, flags, origins) {
  const rows = origins.map((origin) => `| ${origin.name} | ${origin.version} | ${origin.source} |`);
  return `# ${name}

FFmpeg's shared libraries, and the libraries that they need, for av-toolkit on ${platform}.

As a whole this package is under the ${license} licence. licenses/ holds the terms of each part.

FFmpeg's source is unmodified. It is built by tools/ffmpeg in av-toolkit's repository, with:

    ${flags.join(' ')}

The libraries' names, search paths and symbol versions are rewritten so that they load from lib/. The sources are:

| Part | Version | Source |
| --- | --- | --- |
${rows.join('\n')}
`;
}

/** Lays out the package of one FFmpeg build in `target`. `addon` counts towards the oldest glibc. */
export function stageLibav(target, { flavour, build, version, addon, about }) {
  const libraries = collect(build);
  const copies = [...libraries.keys()].map((file) => {
    const copy = path.join(target, 'lib', binaries.bundledName(path.basename(file)));
    cpSync(file, copy, { dereference: true });
    chmodSync(copy, 0o644);
    binaries.relocate(copy, ['.']);
    return copy;
  });

  const origins = [...new Map([...libraries.values()].map((origin) => [origin.name, origin])).values()];
  for (const { name, texts } of libraries.values()) copyFiles(texts, path.join(target, 'licenses', name));
  const text = flavour === 'gpl' ? 'COPYING.GPLv3' : 'COPYING.LGPLv3';
  cpSync(path.join(build.prefix, 'licenses', text), path.join(target, 'LICENSE'));

  const manifest = {
    name: libavPackage(flavour),
    version,
    description: `FFmpeg ${build.ffmpegVersion} (${flavour.toUpperCase()}) and its libraries, for av-toolkit on ${platform}`,
    license: FLAVOURS[flavour].licence,
    ...about,
    ...platformFields,
    config: { ffmpeg: build.ffmpegVersion, glibc: binaries.oldestGlibc?.([addon, ...copies]) },
    exports: { './package.json': './package.json' },
    files: ['lib', 'licenses'],
  };
  writeManifest(target, manifest);
  writeFileSync(path.join(target, 'README.md'), readme(manifest, build.flags, origins));
}
