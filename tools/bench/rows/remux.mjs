import { contest, expectSameStreams, links, ratio } from '../contest.mjs';

const ENTRIES = { ours: 'av-toolkit.remux', 'ffmpeg spawned': 'commands.remux' };

export default {
  title: 'Remux from MP4 to Matroska, in process',
  commands: ({ clip }) => contest(ENTRIES, { clip }),
  verify: ({ folder }) => expectSameStreams(folder, 'av-toolkit.mkv', 'commands.mkv'),
  remark: ({ folder }) => links(folder, ENTRIES),
  targets: (all) => [ratio('Remux, ours / ffmpeg', all.ours, all['ffmpeg spawned'], 0.5)],
};
