import { contest, expectSameBytes, expectSamePictures, links, ratio } from '../contest.mjs';

const CONTENDERS = { ours: 'av-toolkit', ffmpeg: 'commands', 'node-av': 'node-av', PyAV: 'pyav' };
const JOBS = { decode: '', rgb: ', RGB', small: ', 224x224' };

const ENTRIES = Object.fromEntries(
  Object.entries(JOBS).flatMap(([job, suffix]) =>
    Object.entries(CONTENDERS).map(([label, contender]) => [label + suffix, `${contender}.${job}`]),
  ),
);
const entriesOf = (job) => Object.values(CONTENDERS).map((contender) => `${contender}.${job}`);

export default {
  title: 'Decode 10 s into the language: as it is, as packed RGB, and as 224x224 RGB',
  commands: ({ clip, seconds }) => contest(ENTRIES, { clip, seconds: Math.min(10, seconds) }),

  verify({ folder }) {
    expectSameBytes(folder, entriesOf('decode'));
    for (const job of ['rgb', 'small']) expectSamePictures(folder, entriesOf(job), 3);
  },

  remark: ({ folder }) => links(folder, ENTRIES),

  targets(all) {
    const fastestPeer = Math.min(...['ffmpeg', 'node-av', 'PyAV'].map((peer) => all[`${peer}, RGB`].wall));
    return [
      ratio('Decode, ours / ffmpeg to null', all.ours, all.ffmpeg, 1),
      ratio('RGB / our decode', all['ours, RGB'], all.ours, 1.2),
      ratio('RGB, ours / fastest peer', all['ours, RGB'], { wall: fastestPeer }, 1),
      ratio('224x224 RGB / our decode', all['ours, 224x224'], all.ours, 1.1),
    ];
  },
};
