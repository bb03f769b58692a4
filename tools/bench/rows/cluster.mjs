import { readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../../build/paths.mjs';
import { Failure, output } from '../../build/shell.mjs';
import { loopedClip } from '../clip.mjs';
import { estimate } from '../cluster/estimate.mjs';
import { median } from '../measure.mjs';

const RUN = path.join(root, 'tools/bench/cluster/run.mjs');

/** One core needs about as long as the clip lasts. */
const MOST_SECONDS = 30;

const lengthOf = (seconds) => Math.min(seconds, MOST_SECONDS);
const clipOf = (seconds) => loopedClip(lengthOf(seconds));

function frameCount(file) {
  const entries = ['-select_streams', 'v', '-count_packets', '-show_entries', 'stream=nb_read_packets'];
  return Number.parseInt(output('ffprobe', ['-v', 'error', ...entries, '-of', 'csv=p=0', file]), 10);
}

export default {
  title: 'At most 30 s to 360p H.264 and AAC in 12 chunks through Redis, by workers that have one core each',

  commands: ({ seconds }) => ({
    'one worker': [process.execPath, RUN, '1', clipOf(seconds), 'one.mp4'],
    'two workers': [process.execPath, RUN, '2', clipOf(seconds), 'two.mp4'],
  }),

  verify({ seconds, folder }) {
    const [given, one, two] = [clipOf(seconds), 'one.mp4', 'two.mp4'].map((name) =>
      frameCount(path.resolve(folder, name)),
    );
    if (one !== given || two !== given) throw new Failure(`Of ${given} frames, the workers wrote ${one} and ${two}.`);
  },

  targets: ({ 'one worker': one, 'two workers': two }) => [
    { name: 'Wall time, one worker / two', value: one.wall / two.wall, atLeast: 1.7 },
  ],

  remark({ folder, seconds }) {
    const lines = readFileSync(path.join(folder, 'costs-1.jsonl'), 'utf8').trim().split('\n');
    const runs = lines.map((line) => JSON.parse(line));
    // With one worker, all the time that no step accounts for was spent in the queue.
    for (const run of runs)
      run.queue = Math.max(0, run.wall - run.split - run.video - run.audio - run.join) / run.chunks;
    const costs = Object.keys(runs[0]).map((name) => [name, median(runs.map((run) => run[name]))]);
    return estimate(Object.fromEntries(costs), lengthOf(seconds));
  },
};
