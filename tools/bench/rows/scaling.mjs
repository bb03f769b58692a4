import path from 'node:path';
import { output } from '../../build/shell.mjs';
import { loopedClip } from '../clip.mjs';
import { expectEveryPicture, resizing, WAYS } from '../resizing.mjs';

const LOOPS = { short: 1, long: 10 };
/** Small pictures leave time for many, and hide no cost that grows with their number. */
const HEIGHT = 144;
const MOST_SECONDS = 30;

const pairs = WAYS.flatMap((way) => Object.keys(LOOPS).map((length) => [way, length]));

function makeInputs(seconds, folder) {
  const ffmpeg = (...args) => output('ffmpeg', ['-nostdin', '-v', 'error', ...args], { cwd: folder });
  ffmpeg('-i', loopedClip(Math.min(seconds, MOST_SECONDS)), '-vf', 'scale=-2:180', '-preset', 'veryfast', 'small.mp4');
  for (const [length, loops] of Object.entries(LOOPS)) {
    ffmpeg('-stream_loop', `${loops - 1}`, '-i', 'small.mp4', '-c', 'copy', `${length}.mp4`);
  }
}

export default {
  title: `Transcode up to ${MOST_SECONDS} s of 180p and ten times as much, as a job and with the library classes`,

  commands({ seconds, folder }) {
    makeInputs(seconds, folder);
    const command = (way, length) => resizing(way, `${length}.mp4`, `${way}-${length}.mp4`, HEIGHT);
    return Object.fromEntries(pairs.map(([way, length]) => [`${way}, ${length}`, command(way, length)]));
  },

  verify({ folder }) {
    for (const [way, length] of pairs) {
      expectEveryPicture(path.join(folder, `${length}.mp4`), path.join(folder, `${way}-${length}.mp4`));
    }
  },

  // The indexes of input and output, which must grow, are counted too.
  targets: (results) =>
    WAYS.flatMap((way) => {
      const ratio = (measure) => results[`${way}, long`][measure] / results[`${way}, short`][measure];
      return [
        { name: `Wall time, long / short, ${way}`, value: ratio('wall'), atMost: 11 },
        { name: `Peak memory, long / short, ${way}`, value: ratio('megabytes'), atMost: 1.2 },
      ];
    }),
};
