import { readFileSync } from 'node:fs';
import path from 'node:path';
import { output } from '../../build/shell.mjs';
import { contest, expectAlike, frameTimes, gain, links } from '../contest.mjs';

const COUNT = 20;
const ENTRIES = {
  ours: 'av-toolkit.thumbnails',
  'ours, by key frame': 'av-toolkit.keyThumbnails',
  'ffmpeg spawned': 'commands.thumbnails',
};

function luma(folder, name) {
  output('ffmpeg', ['-i', `${name}/thumb-%03d.jpg`, '-pix_fmt', 'gray', '-f', 'rawvideo', `${name}.y`], {
    cwd: folder,
  });
  return readFileSync(path.join(folder, `${name}.y`));
}

export default {
  title: `${COUNT} JPEG thumbnails, 320 pixels wide`,

  commands({ clip }) {
    const all = frameTimes(clip);
    // At a frame's start, ffmpeg's "first frame from then on" is also the one on screen.
    const times = Array.from({ length: COUNT }, (_, n) => all[Math.floor(((n + 0.5) * all.length) / COUNT)] - 1e-6);
    return contest(ENTRIES, { clip, times });
  },

  verify: ({ folder }) => expectAlike('ffmpeg', luma(folder, 'av-toolkit-exact'), luma(folder, 'commands-exact'), 2),
  remark: ({ folder }) => links(folder, ENTRIES),
  targets: (all) => [
    gain('Exact thumbnails, ffmpeg / ours', all.ours, all['ffmpeg spawned'], 3),
    gain('Thumbnails by key frame, ffmpeg / ours', all['ours, by key frame'], all['ffmpeg spawned'], 10),
  ],
};
