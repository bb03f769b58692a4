import path from 'node:path';
import { root } from '../../build/paths.mjs';
import { Failure, output } from '../../build/shell.mjs';

const OPTIONS = '-vf scale=1280:720 -c:v libx264 -preset veryfast -c:a aac';

function describe(file) {
  const entries = 'stream=codec_name,width,height,nb_frames';
  return output('ffprobe', ['-v', 'error', '-show_entries', entries, '-of', 'csv=p=0', file]);
}

export default {
  title: `Transcode with \`${OPTIONS}\``,

  commands({ clip }) {
    const args = ['-nostdin', '-v', 'error', '-y', '-i', clip, ...OPTIONS.split(' ')];
    return {
      'av-ffmpeg': [path.join(root, 'node_modules/.bin/av-ffmpeg'), ...args, 'ours.mp4'],
      ffmpeg: ['ffmpeg', ...args, 'theirs.mp4'],
    };
  },

  verify({ folder }) {
    const [ours, theirs] = ['ours.mp4', 'theirs.mp4'].map((name) => describe(path.join(folder, name)));
    if (ours !== theirs) throw new Failure(`The outputs differ. av-ffmpeg wrote:\n${ours}\nffmpeg wrote:\n${theirs}`);
  },

  targets: ({ 'av-ffmpeg': ours, ffmpeg }) => [
    { name: 'Wall time, ours / ffmpeg', value: ours.wall / ffmpeg.wall, atMost: 1.05 },
    { name: 'Peak memory, ours - ffmpeg (MB)', value: ours.megabytes - ffmpeg.megabytes, atMost: 100 },
  ],
};
