import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Failure, say } from '../build/shell.mjs';
import { aptSource, hasApt } from '../setup/apt.mjs';

const VERSION = '7.1.5';
const SHA256 = 'de668509caf9e35e3cd162473441fdb29538c6d96ed080292b3cf9e6fc5d558f';
const DEBIAN_SUITE = 'trixie';

export const releaseUrl = (version) => `https://ffmpeg.org/releases/ffmpeg-${version}.tar.xz`;

/**
 * Gets a verified release tarball, using `folder` for downloads.
 * `source` is `debian`, `site` or a path; the default is `debian` where there is apt.
 */
export async function getTarball(folder, source = hasApt() ? 'debian' : 'site') {
  if (source === 'debian') return fromDebian(folder);
  return verified(source === 'site' ? await fromSite(folder) : path.resolve(source));
}

function verified(file) {
  let bytes;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw new Failure(`Cannot read the FFmpeg tarball: ${error.message}`);
  }
  const found = createHash('sha256').update(bytes).digest('hex');
  if (found !== SHA256) {
    throw new Failure(`${file} is not ffmpeg-${VERSION}.tar.xz: expected SHA-256 ${SHA256}, received ${found}`);
  }
  return { file, version: VERSION };
}

async function fromSite(folder) {
  const url = releaseUrl(VERSION);
  say(`Downloading ${url}`);
  const response = await fetch(url).catch((error) => ({ statusText: error.cause?.message ?? error.message }));
  if (!response.ok) throw new Failure(`Cannot download ${url}: ${response.statusText}. Try --source PATH.`);
  const file = path.join(folder, path.basename(url));
  writeFileSync(file, Buffer.from(await response.arrayBuffer()));
  return file;
}

function fromDebian(folder) {
  say("Downloading Debian 13's ffmpeg source package");
  aptSource('ffmpeg', folder, { suite: DEBIAN_SUITE, unpack: false });

  // Debian keeps only its newest 7.1 release, which may be later than the one pinned here.
  for (const name of readdirSync(folder)) {
    const version = /^ffmpeg_(7\.1(?:\.\d+)?)\.orig\.tar\.xz$/.exec(name)?.[1];
    const file = path.join(folder, name);
    if (version) return version === VERSION ? verified(file) : { file, version };
  }
  throw new Failure(`Debian's ${DEBIAN_SUITE} has no FFmpeg 7.1 source. Use --source site or a path.`);
}
