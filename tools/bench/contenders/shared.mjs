// What several contenders must do alike.

const START = ['-nostdin', '-v', 'error', '-y', '-i'];
const H264 = ['-c:v', 'libx264', '-preset', 'veryfast', '-c:a', 'aac'];

export const RUNGS = [720, 480, 360];

export const resizeArguments = (clip, name) => [...START, clip, '-vf', 'scale=1280:720', ...H264, `${name}.mp4`];

export const remuxArguments = (clip, file) => [...START, clip, '-c', 'copy', file];

export const mp3Of = (file, name) => `${file}.${name}.mp3`;

/** The files of the jobs that are short enough for the disk to matter. */
export const outputsOf = (name) => ({
  remux: () => [`${name}.mkv`],
  remuxToMov: () => [`${name}.mov`],
  mp3: ({ files }) => files.map((file) => mp3Of(file, name)),
});

export function ladderArguments(clip, name) {
  const scales = RUNGS.map((height, n) => `[in${n}]scale=-2:${height}[out${n}]`);
  const graph = [`[0:v]fps=30,split=${RUNGS.length}${RUNGS.map((_, n) => `[in${n}]`).join('')}`, ...scales].join(';');
  const maps = RUNGS.flatMap((height, n) => ['-map', `[out${n}]`, `-b:v:${n}`, `${height * 4}k`]);
  const variants = ['a:0,agroup:sound', ...RUNGS.map((_, n) => `v:${n},agroup:sound`)].join(' ');
  const hls = ['-g', '60', '-sc_threshold', '0', '-hls_time', '2', '-hls_list_size', '0', '-var_stream_map', variants];
  return [...START, clip, '-filter_complex', graph, ...maps, '-map', '0:a', ...H264, ...hls, `${name}-%v.m3u8`];
}

/** Works through a list two at a time. */
export async function inPairs(items, work) {
  const rest = items.values();
  const lane = async () => {
    for (const item of rest) await work(item);
  };
  await Promise.all([lane(), lane()]);
}
