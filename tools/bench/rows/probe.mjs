import { contest, expectSameBytes, links, ratio } from '../contest.mjs';

const ENTRIES = {
  'ours, headers': 'av-toolkit.headers',
  Mediabunny: 'mediabunny.headers',
  ours: 'av-toolkit.probe',
  'node-av': 'node-av.probe',
  PyAV: 'pyav.probe',
  'ffprobe spawned': 'commands.probe',
};

// V8 takes hundreds of calls to optimise a parser that is written in JavaScript.
const EARLY = { 'ours, headers, early': 'av-toolkit.headers', 'Mediabunny, early': 'mediabunny.headers' };
const EARLY_CALLS = 20;

export default {
  title: 'Probe, in process',
  commands: ({ clip }) => ({ ...contest(ENTRIES, { clip }), ...contest(EARLY, { clip, calls: EARLY_CALLS }) }),
  verify: ({ folder }) => expectSameBytes(folder, Object.values(ENTRIES)),
  remark: ({ folder }) => links(folder, ENTRIES),
  targets: (all) => [
    ratio(
      `Headers, first ${EARLY_CALLS}, ours / Mediabunny`,
      all['ours, headers, early'],
      all['Mediabunny, early'],
      0.5,
    ),
    ratio('Headers, warm, ours / Mediabunny', all['ours, headers'], all.Mediabunny, 0.5),
    ratio('Full probe, ours / node-av', all.ours, all['node-av'], 1),
  ],
};
