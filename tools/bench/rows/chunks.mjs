import { readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../../build/paths.mjs';
import { Failure, output } from '../../build/shell.mjs';
import { loopedClip } from '../clip.mjs';
import { ratio } from '../contest.mjs';

const LONGEST_SECONDS = 30;
const CHUNK_SECONDS = 7.5;
const SCALE = 'scale=640:360';
/** What `av convert` chooses for WebM. */
const ENCODING = '-c:v libvpx-vp9 -crf 32 -b:v 0 -cpu-used 3 -row-mt 1 -c:a libopus -b:a 96k';

const clipOf = (seconds) => loopedClip(Math.min(seconds, LONGEST_SECONDS));

function inspect(name, { folder, seconds }) {
  const entries = ['-select_streams', 'v', '-show_entries', 'packet=size', '-of', 'csv=p=0'];
  const sizes = output('ffprobe', ['-v', 'error', ...entries, name], { cwd: folder }).match(/\d+/g);
  // Frames are paired by number, since WebM rounds their times.
  const graph = `[0:v]settb=1,setpts=N[made];[1:v]${SCALE},settb=1,setpts=N[given];[made][given]psnr=f=psnr.txt`;
  const inputs = ['-i', name, '-i', clipOf(seconds)];
  const nowhere = ['-an', '-fps_mode', 'passthrough', '-f', 'null', '-'];
  output('ffmpeg', ['-nostdin', '-v', 'error', ...inputs, '-lavfi', graph, ...nowhere], { cwd: folder });
  const errors = [...readFileSync(path.join(folder, 'psnr.txt'), 'utf8').matchAll(/mse_avg:(\S+)/g)];
  const meanError = errors.reduce((sum, [, error]) => sum + Number(error), 0) / errors.length;
  const bytes = sizes.reduce((sum, size) => sum + Number(size), 0);
  return { frames: sizes.length, bytes, psnr: 10 * Math.log10(255 ** 2 / meanError) };
}

/** What `verify` finds in the outputs, for the targets. */
const found = {};

export default {
  title: `Up to ${LONGEST_SECONDS} s to 360p VP9 in chunks of about ${CHUNK_SECONDS} s, against one pass of \`${ENCODING}\``,

  commands({ seconds }) {
    const clip = clipOf(seconds);
    const chunks = Math.max(2, Math.round(Math.min(seconds, LONGEST_SECONDS) / CHUNK_SECONDS));
    const ours = `ours.webm --height 360 --chunks ${chunks} --overwrite --quiet`;
    const theirs = `-vf ${SCALE} -fps_mode passthrough -enc_time_base:v -1 ${ENCODING} theirs.webm`;
    return {
      'av convert --chunks': [path.join(root, 'node_modules/.bin/av'), 'convert', clip, ...ours.split(' ')],
      ffmpeg: ['ffmpeg', '-nostdin', '-v', 'error', '-y', '-i', clip, ...theirs.split(' ')],
    };
  },

  verify(context) {
    const [ours, theirs] = ['ours.webm', 'theirs.webm'].map((name) => inspect(name, context));
    if (ours.frames !== theirs.frames)
      throw new Failure(`We wrote ${ours.frames} frames, and ffmpeg ${theirs.frames}.`);
    Object.assign(found, { ours, theirs });
  },

  targets: ({ 'av convert --chunks': ours, ffmpeg }) => [
    ratio('VP9 in chunks, ours / ffmpeg', ours, ffmpeg, 0.9),
    {
      name: 'Size of the video, difference (%)',
      value: Math.abs(found.ours.bytes / found.theirs.bytes - 1) * 100,
      atMost: 5,
    },
    { name: 'PSNR, difference (dB)', value: Math.abs(found.ours.psnr - found.theirs.psnr), atMost: 0.3 },
  ],

  remark() {
    const [ours, theirs] = [found.ours, found.theirs].map(
      ({ bytes, psnr }) => `${bytes} bytes at ${psnr.toFixed(2)} dB`,
    );
    return `In chunks the video has ${ours}; in one pass, ${theirs}.`;
  },
};
