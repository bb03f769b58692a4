// ffmpeg and ffprobe, started from Node.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { inPairs, ladderArguments, mp3Of, outputsOf, remuxArguments, resizeArguments } from './shared.mjs';

async function start(program, args, onChunk) {
  const child = spawn(program, args, { stdio: ['ignore', onChunk ? 'pipe' : 'ignore', 'inherit'] });
  child.stdout?.on('data', onChunk);
  const [status] = await once(child, 'close');
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed`);
}

const ffmpeg = (args, onChunk) => start('ffmpeg', ['-nostdin', '-v', 'error', '-y', ...args], onChunk);

async function ffprobe(...args) {
  const chunks = [];
  await start('ffprobe', ['-v', 'error', '-of', 'json', ...args], (chunk) => chunks.push(chunk));
  return JSON.parse(Buffer.concat(chunks));
}

export async function version() {
  return `FFmpeg ${(await ffprobe('-show_program_version')).program_version.version}`;
}

/** Puts a pipe's chunks together into pictures. */
function pictures(size, see) {
  const picture = Buffer.alloc(size);
  let filled = 0;
  return (chunk) => {
    for (let taken = 0; taken < chunk.length; ) {
      const copied = chunk.copy(picture, filled, taken);
      [taken, filled] = [taken + copied, (filled + copied) % size];
      if (filled === 0) see?.(picture);
    }
  };
}

const decoding = ({ clip, seconds }) => [
  '-i',
  clip,
  '-t',
  `${seconds}`,
  '-an',
  '-fps_mode',
  'passthrough',
  '-enc_time_base',
  '1:90000',
];
const piping = (args, conversion, size, see) =>
  ffmpeg([...decoding(args), ...conversion, '-f', 'rawvideo', '-'], pictures(size, see));

export const outputs = outputsOf('commands');

export const jobs = {
  async probe({ clip }, see) {
    const [video, audio] = (await ffprobe('-show_format', '-show_streams', clip)).streams;
    see?.(`${video.width}x${video.height} ${audio.sample_rate}`);
  },

  decode: (args, see) =>
    see ? piping(args, [], 1920 * 1080 * 1.5, see) : ffmpeg([...decoding(args), '-f', 'null', '-']),
  rgb: (args, see) => piping(args, ['-pix_fmt', 'rgb24'], 1920 * 1080 * 3, see),
  small: (args, see) => piping(args, ['-s', '224x224', '-pix_fmt', 'rgb24'], 224 * 224 * 3, see),

  async thumbnails({ clip, times }) {
    mkdirSync('commands-exact', { recursive: true });
    for (const [n, time] of times.entries()) {
      const file = `commands-exact/thumb-${String(n + 1).padStart(3, '0')}.jpg`;
      // JPEG is BT.601, which ffmpeg converts to only when told.
      const scale = 'scale=320:-2,format=rgb24';
      await ffmpeg(['-ss', `${time}`, '-i', clip, '-frames:v', '1', '-vf', scale, '-q:v', '3', file]);
    }
  },

  resize: ({ clip }) => start('ffmpeg', resizeArguments(clip, 'commands')),
  ladder: ({ clip }) => start('ffmpeg', ladderArguments(clip, 'commands')),
  remux: ({ clip }) => start('ffmpeg', remuxArguments(clip, 'commands.mkv')),
  remuxToMov: ({ clip }) => start('ffmpeg', remuxArguments(clip, 'commands.mov')),
  mp3: ({ files }) => inPairs(files, (file) => ffmpeg(['-i', file, '-b:a', '128k', mp3Of(file, 'commands')])),
};
