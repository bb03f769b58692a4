import { join } from 'node:path';
import { ffmpeg, ffprobe, fixture, frameNumber, run, tempFolder } from 'test-support';
import { expect } from 'vitest';

export const numbers = (first, last) => Array.from({ length: last - first + 1 }, (_, n) => first + n);

export const output = async (name) => join(tempFolder(), name);

/** Makes a file with ffmpeg. `@name` stands for a fixture. */
export async function make(name, line) {
  const words = line.split(' ').map((word) => (word.startsWith('@') ? fixture(word.slice(1)) : word));
  const file = await output(name);
  await ffmpeg([...(await Promise.all(words)), file]);
  return file;
}

/** What ffmpeg decodes from a file, which must raise no warning. */
async function decode(file, before, after) {
  const args = ['-nostdin', '-v', 'repeat+warning', '-guess_layout_max', '0', ...before, '-i', file, ...after, '-'];
  const { stdoutBytes, stderr, status } = await run('ffmpeg', args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdoutBytes;
}

/** The first plane of each picture, 64x48 and in 8 bits. */
export async function pictures(file, { seek, stream = 0 } = {}) {
  const bytes = await decode(file, seek === undefined ? [] : ['-ss', String(seek)], [
    ...['-map', `0:V:${stream}`, '-fps_mode', 'passthrough', '-enc_time_base', '1/90000'],
    ...['-s', '64x48', '-pix_fmt', 'yuv420p', '-f', 'rawvideo'],
  ]);
  const size = 64 * 48;
  return Array.from({ length: bytes.length / size / 1.5 }, (_, n) => bytes.subarray(n * size * 1.5).subarray(0, size));
}

/** Which frames of a numbered clip a file shows. */
export async function frames(file, options) {
  return (await pictures(file, options)).map((plane) => frameNumber(plane[64 * 40 + 32]));
}

/** In seconds from the first. */
export async function frameTimes(file) {
  const { packets } = await ffprobe(file, ['-select_streams', 'V:0', '-show_entries', 'packet=pts_time']);
  const times = packets.map((packet) => Number(packet.pts_time)).sort((a, b) => a - b);
  return times.map((time) => Math.round((time - times[0]) * 1000) / 1000);
}

/** Mono samples at 48 kHz, one after the other as a player that ignores their times gives them. */
export async function sound(file, filters = []) {
  const bytes = await decode(file, [], ['-map', '0:a:0', ...filters, '-ac', '1', '-ar', '48000', '-f', 's16le']);
  return Int16Array.from({ length: bytes.length / 2 }, (_, n) => bytes.readInt16LE(2 * n));
}

/** When each beep starts, in seconds. With `timed` they are counted by timestamps, from the first picture. */
export async function beeps(file, { timed = false } = {}) {
  const zero = timed && (await ffprobe(file)).streams.find((stream) => stream.codec_type === 'video').start_time;
  const byTimes = `asetpts=PTS-(${zero})/TB,aresample=async=1:min_hard_comp=0.002:first_pts=0`;
  const samples = await sound(file, timed ? ['-copyts', '-af', byTimes] : []);
  const starts = [];
  for (const [n, sample] of samples.entries()) {
    if (Math.abs(sample) > 6000 && n / 48_000 > (starts.at(-1) ?? -1) + 0.1) starts.push(n / 48_000);
  }
  return starts;
}

export function expectNear(actual, expected, tolerance) {
  expect(actual.map((value, n) => (Math.abs(value - expected[n]) <= tolerance ? expected[n] : value))).toEqual(
    expected,
  );
}

export const actions = (result) => result.streams.map(({ action }) => action);
