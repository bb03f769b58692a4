import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { cacheFolder, root } from '../build/paths.mjs';
import { Failure, output, say } from '../build/shell.mjs';
import { aptInstall, hasApt } from '../setup/apt.mjs';
import { configureFlags, DEBIAN_PACKAGES, FLAVOURS } from './flavours.mjs';
import { getTarball } from './source.mjs';

const RECORD_VERSION = 1;

/** Builds FFmpeg 7.1 unless the cache has it. Resolves to `{ prefix, ffmpegVersion, flags }`. */
export async function installFfmpeg({ flavour = 'gpl', source } = {}) {
  if (!Object.hasOwn(FLAVOURS, flavour)) throw new Failure(`Expected the flavour gpl or lgpl, received ${flavour}`);
  if (hasApt()) aptInstall(DEBIAN_PACKAGES, 'that FFmpeg is built from');
  const prefix = path.join(cacheFolder, `ffmpeg-7.1-${flavour}`);
  const recordFile = path.join(prefix, 'build.json');
  const flags = configureFlags(flavour);
  const cached = existsSync(recordFile) ? JSON.parse(readFileSync(recordFile, 'utf8')) : {};
  if (!source && cached.version === RECORD_VERSION && `${cached.flags}` === `${flags}`) return { ...cached, prefix };

  mkdirSync(cacheFolder, { recursive: true });
  const work = mkdtempSync(path.join(cacheFolder, 'build-'));
  try {
    const tarball = await getTarball(work, source);
    say(`Building FFmpeg ${tarball.version} (${flavour}) into ${prefix}; this takes minutes`);
    compile(tarball.file, work, prefix, flags);
    const record = { version: RECORD_VERSION, ffmpegVersion: tarball.version, flags };
    writeFileSync(recordFile, JSON.stringify(record));
    return { ...record, prefix };
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

function compile(tarball, work, prefix, flags) {
  const cwd = path.join(work, 'source');
  const staged = path.join(work, 'staged');
  mkdirSync(cwd);
  output('tar', ['-xJf', path.relative(cwd, tarball), '--strip-components=1'], { cwd });
  // The libraries record their configuration, so it must name no folder of this machine.
  output('sh', ['./configure', '--prefix=/ffmpeg', ...flags], { cwd });
  output('make', [`-j${availableParallelism()}`], { cwd });
  output('make', ['install-libs', 'install-headers', 'install-progs', `DESTDIR=${staged}`], { cwd });

  const built = path.join(staged, 'ffmpeg');
  for (const name of ['LICENSE.md', 'COPYING.GPLv3', 'COPYING.LGPLv3']) {
    cpSync(path.join(cwd, name), path.join(built, 'licenses', name));
  }
  for (const name of readdirSync(path.join(built, 'lib/pkgconfig'))) {
    const file = path.join(built, 'lib/pkgconfig', name);
    writeFileSync(
      file,
      readFileSync(file, 'utf8').replaceAll('=/ffmpeg', () => `=${prefix.replaceAll('\\', '/')}`),
    );
  }
  // MinGW leaves the import libraries beside the DLLs, where the linker does not look.
  for (const name of readdirSync(path.join(built, 'bin')).filter((file) => file.endsWith('.lib'))) {
    renameSync(path.join(built, 'bin', name), path.join(built, 'lib', name));
  }
  rmSync(prefix, { recursive: true, force: true });
  renameSync(built, prefix);
}

/** The environment in which builds link the FFmpeg at `prefix`, and tests use that addon and that FFmpeg's tools. */
export function environmentFor(prefix) {
  const target = path.join(root, 'target', path.basename(prefix));
  const before = (name, folder) => ({
    [name]: [path.join(prefix, folder), process.env[name]].filter(Boolean).join(path.delimiter),
  });
  return {
    ...process.env,
    ...before('PATH', 'bin'),
    ...before('PKG_CONFIG_PATH', 'lib/pkgconfig'),
    ...before(process.platform === 'darwin' ? 'DYLD_LIBRARY_PATH' : 'LD_LIBRARY_PATH', 'lib'),
    ...(process.platform === 'win32' && { FFMPEG_DIR: prefix }),
    CARGO_TARGET_DIR: target,
    AV_TOOLKIT_ADDON: path.join(target, 'addon/av-node.node'),
  };
}
