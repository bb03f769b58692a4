import { loopedClip } from '../clip.mjs';
import { contest, expectSameStreams, links, ratio } from '../contest.mjs';

const ENTRIES = { ours: 'av-toolkit.resize', 'ffmpeg spawned': 'commands.resize' };

export default {
  title: '10 s from 1080p to 720p H.264, in process',
  commands: ({ seconds }) => contest(ENTRIES, { clip: loopedClip(Math.min(10, seconds)) }),
  verify: ({ folder }) => expectSameStreams(folder, 'av-toolkit.mp4', 'commands.mp4'),
  remark: ({ folder }) => links(folder, ENTRIES),
  targets: (all) => [ratio('720p H.264, ours / ffmpeg', all.ours, all['ffmpeg spawned'], 1)],
};
