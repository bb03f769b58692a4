import { contest, expectSameBytes, links, ratio } from '../contest.mjs';

const ENTRIES = {
  ours: 'av-toolkit.packets',
  PyAV: 'pyav.packets',
  Mediabunny: 'mediabunny.packets',
  'node-av': 'node-av.packets',
};

export default {
  title: 'All packets into the language',
  commands: ({ clip }) => contest(ENTRIES, { clip }),
  verify: ({ folder }) => expectSameBytes(folder, Object.values(ENTRIES)),
  remark: ({ folder }) => links(folder, ENTRIES),
  targets: ({ ours, PyAV }) => [ratio('Packets, ours / PyAV', ours, PyAV, 1)],
};
