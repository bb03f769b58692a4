import { readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../../build/paths.mjs';
import { Failure } from '../../build/shell.mjs';

/** The last status line of each of our runs, from `verify`. */
let runs = [];

/** Plays on an X server of its own, into SDL's dummy sound device. */
function playing(program, clip, log) {
  const script = `SDL_AUDIODRIVER=dummy "$0" -v error -stats -autoexit "$1" 2>>${log}`;
  return ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1920x1080x24', 'sh', '-c', script, program, clip];
}

export default {
  title: 'Play in a 1080p window under Xvfb',

  commands: ({ clip }) => ({
    'av-ffplay': playing(path.join(root, 'node_modules/.bin/av-ffplay'), clip, 'ours.log'),
    ffplay: playing('ffplay', clip, 'theirs.log'),
  }),

  verify({ folder, seconds }) {
    const [ours, theirs] = ['ours.log', 'theirs.log'].map((name) => readFileSync(path.join(folder, name), 'utf8'));
    const lines = ours.matchAll(/([\d.]+) A-V: *\S+ max=(\S+) fd= *(\d+) shown=(\d+) *\n/g);
    runs = [...lines].map((line) => line.slice(1).map(Number));
    const theirEnd = Number([...theirs.matchAll(/([\d.]+) A-V/g)].at(-1)?.[1]);
    const ends = [runs[0]?.[0], ...runs.map(([end]) => end), theirEnd];
    if (!ends.every((end) => end > seconds - 1)) throw new Failure(`A player stopped early. They reached ${ends} s.`);
  },

  targets: ({ 'av-ffplay': ours, ffplay }) => [
    { name: 'CPU time, ours / ffplay', value: ours.cpu / ffplay.cpu, atMost: 1.2 },
    {
      name: 'Largest offset of picture from sound (ms)',
      value: 1000 * Math.max(...runs.map(([, offset]) => offset)),
      atMost: 40,
    },
    // Dropping pictures would otherwise be a way to meet both.
    {
      name: 'Pictures dropped (%)',
      value: Math.max(...runs.map(([, , dropped, shown]) => (100 * dropped) / (dropped + shown))),
      atMost: 5,
    },
  ],
};
