import { existsSync, mkdirSync, renameSync } from 'node:fs';
import path from 'node:path';
import { cacheFolder } from '../build/paths.mjs';
import { Failure, output } from '../build/shell.mjs';

const PHONE_CLIP = '/usr/share/forensics-samples/original-files/movie1/VID_20191220_170832.mp4';

/** A phone's 1080p H.264 and AAC, looped to this length. The packets are copied, so they are still the phone's. */
export function loopedClip(seconds) {
  const file = path.join(cacheFolder, 'bench', `phone-${seconds}s.mp4`);
  if (existsSync(file)) return file;
  if (!existsSync(PHONE_CLIP)) throw new Failure("The benchmark needs Debian's forensics-samples-files package.");
  mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}.mp4`;
  output('ffmpeg', ['-v', 'error', '-stream_loop', '-1', '-i', PHONE_CLIP, '-t', `${seconds}`, '-c', 'copy', draft]);
  renameSync(draft, file);
  return file;
}
