import { output } from '../../build/shell.mjs';
import { mp3Of } from '../contenders/shared.mjs';
import { contest, expectSameStreams, gain, links } from '../contest.mjs';

const FILES = Array.from({ length: 200 }, (_, n) => `${n}.wav`);
const ENTRIES = { ours: 'av-toolkit.mp3', 'ffmpeg spawned': 'commands.mp3' };

export default {
  title: `${FILES.length} one-second audio files to MP3, two at a time`,

  commands({ clip, folder }) {
    const sound = ['-vn', '-af', 'asetpts=N/SR/TB,asetnsamples=4800', '-t', `${FILES.length}`];
    const pieces = ['-f', 'segment', '-segment_time', '1', '%d.wav'];
    output('ffmpeg', ['-v', 'error', '-stream_loop', '-1', '-i', clip, ...sound, ...pieces], { cwd: folder });
    return contest(ENTRIES, { files: FILES });
  },

  verify({ folder }) {
    for (const file of FILES.filter((_, n) => n % 20 === 0)) {
      expectSameStreams(folder, mp3Of(file, 'av-toolkit'), mp3Of(file, 'commands'));
    }
  },

  remark: ({ folder }) => links(folder, ENTRIES),
  targets: (all) => [gain('Small files to MP3, ffmpeg / ours', all.ours, all['ffmpeg spawned'], 5)],
};
