import path from 'node:path';
import { root } from '../../build/paths.mjs';
import { Failure, output } from '../../build/shell.mjs';

const SHORTEST_GOP = 20;

function videoPackets(file, entries) {
  const args = ['-v', 'error', '-select_streams', 'v', '-show_entries', `packet=${entries}`, '-of', 'csv=p=0', file];
  return output('ffprobe', args)
    .trim()
    .split(/\s+/)
    .map((line) => line.split(','));
}

/** Just before the frame in the middle of the first long GOP after a time. */
function insideGop(packets, time) {
  const keys = packets.flatMap(([pts, flags], index) => (flags.includes('K') && Number(pts) >= time ? [index] : []));
  const at = keys.findIndex((key, index) => keys[index + 1] - key >= SHORTEST_GOP);
  if (at < 0) throw new Failure('The clip is too short for this row.');
  return Number(packets[Math.floor((keys[at] + keys[at + 1]) / 2)][0]) - 0.005;
}

export default {
  title: 'Cut five sixths of the clip, both ends inside a GOP, against `-c:v libx264 -preset veryfast -c:a aac`',

  commands({ clip, seconds }) {
    const packets = videoPackets(clip, 'pts_time,flags');
    const [from, to] = [1, 21].map((share) => insideGop(packets, (seconds * share) / 24).toFixed(3));
    const encoding = ['-fps_mode', 'passthrough', '-c:v', 'libx264', '-preset', 'veryfast', '-c:a', 'aac'];
    return {
      'av cut': [
        path.join(root, 'node_modules/.bin/av'),
        'cut',
        clip,
        'ours.mp4',
        '--from',
        from,
        '--to',
        to,
        '--overwrite',
        '--quiet',
      ],
      ffmpeg: [
        'ffmpeg',
        '-nostdin',
        '-v',
        'error',
        '-y',
        '-ss',
        from,
        '-to',
        to,
        '-i',
        clip,
        ...encoding,
        'theirs.mp4',
      ],
    };
  },

  verify({ folder }) {
    const [ours, theirs] = ['ours.mp4', 'theirs.mp4'].map(
      (name) => videoPackets(path.join(folder, name), 'pts').length,
    );
    if (ours !== theirs) throw new Failure(`av cut wrote ${ours} frames, and ffmpeg ${theirs}.`);
    output('ffmpeg', [
      '-v',
      'error',
      '-xerror',
      '-err_detect',
      'explode',
      '-i',
      path.join(folder, 'ours.mp4'),
      '-f',
      'null',
      '-',
    ]);
  },

  targets: ({ 'av cut': ours, ffmpeg }) => [
    { name: 'Wall time, ffmpeg / ours', value: ffmpeg.wall / ours.wall, atLeast: 10 },
  ],
};
