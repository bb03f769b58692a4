import path from 'node:path';
import { convert } from 'av-convert';
import { ffmpeg, ffprobe, fixture, frameNumber, run, tempFolder } from 'test-support';
import { expect } from 'vitest';

export const temp = (name) => path.join(tempFolder(), name);

/** Converts a fixture or a path, and describes the result with ffprobe. */
export async function converted(input, name, options) {
  const file = temp(name);
  const result = await convert(path.isAbsolute(input) ? input : await fixture(input), file, options);
  const { streams, format, chapters } = await ffprobe(file);
  const [video, audio] = ['video', 'audio'].map((type) => streams.find((stream) => stream.codec_type === type));
  return { file, result, streams, format, chapters, video, audio };
}

/** Runs ffmpeg with words that are split at spaces, where `@name` is a fixture. Resolves to the new file. */
export async function made(line, name) {
  const words = await Promise.all(line.split(' ').map((word) => (word[0] === '@' ? fixture(word.slice(1)) : word)));
  const file = temp(name);
  await ffmpeg([...words, file]);
  return file;
}

export const actions = ({ streams }) => streams.map(({ action, reason }) => `${action} ${reason}`);
export const reasons = ({ notes }) => notes.map(({ reason }) => reason);

export async function frameTimes(file) {
  const { frames } = await ffprobe(file, [
    '-select_streams',
    'v:0',
    '-show_entries',
    'frame=best_effort_timestamp_time',
  ]);
  return frames.map((frame) => Number(frame.best_effort_timestamp_time));
}

/** Which frames of a numbered clip a file shows. */
export async function frameNumbers(file) {
  const filters = 'extractplanes=y,crop=1:1';
  const luma = await ffmpeg([
    '-i',
    file,
    '-map',
    '0:v:0',
    '-vf',
    filters,
    '-fps_mode',
    'passthrough',
    '-f',
    'rawvideo',
    '-',
  ]);
  return [...luma].map(frameNumber);
}

/** The samples at 48 kHz, counted as a player that ignores timestamps would. */
export async function sound(file) {
  const bytes = await ffmpeg(['-i', file, '-map', '0:a:0', '-ac', '1', '-ar', '48000', '-f', 'f32le', '-']);
  return new Float32Array(Uint8Array.from(bytes).buffer);
}

export async function beepTimes(file) {
  const times = [];
  for (const [index, sample] of (await sound(file)).entries()) {
    if (Math.abs(sample) > 0.3 && index / 48_000 > (times.at(-1) ?? -1) + 0.2) times.push(index / 48_000);
  }
  return times;
}

export function expectNear(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  const near = actual.map((value, index) => (Math.abs(value - expected[index]) <= tolerance ? expected[index] : value));
  expect(near).toEqual(expected);
}

/** A pixel of one frame as RGB, read as the file's tags say. */
export async function pixel(file, x, y, frame = 0) {
  const filters = `select=eq(n\\,${frame}),scale=flags=accurate_rnd+full_chroma_int,format=rgb24,crop=1:1:${x}:${y}`;
  return [...(await ffmpeg(['-i', file, '-map', '0:v:0', '-vf', filters, '-frames:v', '1', '-f', 'rawvideo', '-']))];
}

export async function decodingErrors(file) {
  const timing = ['-fps_mode', 'passthrough', '-enc_time_base:v', '1:90000'];
  return (await run('ffmpeg', ['-v', 'error', '-nostdin', '-i', file, ...timing, '-f', 'null', '-'])).stderr;
}

export async function cues(file) {
  return (await ffmpeg(['-i', file, '-map', '0:s:0', '-f', 'srt', '-'])).toString().replaceAll('\r', '');
}
