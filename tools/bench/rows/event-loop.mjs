import { readFileSync } from 'node:fs';
import path from 'node:path';
import { loopedClip } from '../clip.mjs';
import { expectEveryPicture, resizing, WAYS } from '../resizing.mjs';

/** Thousands of samples of the delay, at one each millisecond. */
const MOST_SECONDS = 10;

const clipFor = (seconds) => loopedClip(Math.min(seconds, MOST_SECONDS));

/** By way, the worst 99th percentile of any run, from `verify`. */
const worst = {};

export default {
  title: `The event loop during a transcode of up to ${MOST_SECONDS} s to 720p, as a job and with the library classes`,

  commands: ({ seconds }) =>
    Object.fromEntries(WAYS.map((way) => [way, resizing(way, clipFor(seconds), `${way}.mp4`, 720, `${way}.log`)])),

  verify({ folder, seconds }) {
    for (const way of WAYS) {
      expectEveryPicture(clipFor(seconds), path.join(folder, `${way}.mp4`));
      const lines = readFileSync(path.join(folder, `${way}.log`), 'utf8')
        .trim()
        .split('\n');
      worst[way] = Math.max(...lines.map(Number.parseFloat));
    }
  },

  targets: () => WAYS.map((way) => ({ name: `99th-percentile delay, ${way} (ms)`, value: worst[way], atMost: 20 })),
};
