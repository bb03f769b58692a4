import { loopedClip } from '../clip.mjs';
import { RUNGS } from '../contenders/shared.mjs';
import { contest, expectSameStreams, links, ratio } from '../contest.mjs';

const ENTRIES = { ours: 'av-toolkit.ladder', 'ffmpeg spawned': 'commands.ladder' };

export default {
  title: '10 s into a three-rung HLS ladder, in process',
  commands: ({ seconds }) => contest(ENTRIES, { clip: loopedClip(Math.min(10, seconds)) }),

  verify({ folder }) {
    for (let n = 0; n <= RUNGS.length; n++) expectSameStreams(folder, `av-toolkit-${n}.m3u8`, `commands-${n}.m3u8`);
  },

  remark: ({ folder }) => links(folder, ENTRIES),
  targets: (all) => [ratio('HLS ladder, ours / ffmpeg', all.ours, all['ffmpeg spawned'], 1)],
};
