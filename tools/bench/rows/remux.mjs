import { contest, expectSameStreams, links, ratio } from '../contest.mjs';

// Matroska's muxer sums every byte, and QuickTime's does not.
const ENTRIES = {
  'ours, Matroska': 'av-toolkit.remux',
  'ffmpeg spawned, Matroska': 'commands.remux',
  'ours, QuickTime': 'av-toolkit.remuxToMov',
  'ffmpeg spawned, QuickTime': 'commands.remuxToMov',
};

export default {
  title: 'Remux from MP4, in process',
  commands: ({ clip }) => contest(ENTRIES, { clip }),

  verify({ folder }) {
    for (const extension of ['mkv', 'mov'])
      expectSameStreams(folder, `av-toolkit.${extension}`, `commands.${extension}`);
  },

  remark: ({ folder }) => links(folder, ENTRIES),
  targets: (all) =>
    ['Matroska', 'QuickTime'].map((name) =>
      ratio(`Remux to ${name}, ours / ffmpeg`, all[`ours, ${name}`], all[`ffmpeg spawned, ${name}`], 0.5),
    ),
};
