import { contest, expectSameBytes, links, ratio } from '../contest.mjs';

const ENTRIES = {
  'ours, headers': 'av-toolkit.headers',
  Mediabunny: 'mediabunny.headers',
  ours: 'av-toolkit.probe',
  'node-av': 'node-av.probe',
  PyAV: 'pyav.probe',
  'ffprobe spawned': 'commands.probe',
};

export default {
  title: 'Probe, in process',
  commands: ({ clip }) => contest(ENTRIES, { clip }),
  verify: ({ folder }) => expectSameBytes(folder, Object.values(ENTRIES)),
  remark: ({ folder }) => links(folder, ENTRIES),
  targets: (all) => [
    ratio('Headers only, ours / Mediabunny', all['ours, headers'], all.Mediabunny, 0.5),
    ratio('Full probe, ours / node-av', all.ours, all['node-av'], 1),
  ],
};
