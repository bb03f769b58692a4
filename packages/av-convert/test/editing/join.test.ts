import { join } from 'av-convert';
import { ffprobe, fixture } from 'test-support';
import { expect, test } from 'vitest';
import { actions, beeps, expectNear, frames, frameTimes, make, numbers, output, pictures, sound } from './support.js';

async function joinOf(names, format, options) {
  const sources = await Promise.all(names.map((name) => (name.includes('/') ? name : fixture(name))));
  const out = await output(`out.${format}`);
  return { out, result: await join(sources, out, options) };
}

const ALL = numbers(0, 99);
const duration = async (file) => Number((await ffprobe(file)).format.duration);

test('inputs that differ only in time base are copied', async () => {
  const { out, result } = await joinOf(['id.mp4', 'tb90k.mp4'], 'mp4');
  expect(actions(result)).toEqual(['copied', 'copied', 'copied', 'copied']);
  expect(await frames(out)).toEqual([...ALL, ...ALL]);
  expect(await frameTimes(out)).toEqual(numbers(0, 199).map((n) => n / 25));
  expect(await duration(out)).toBeCloseTo(8, 2);
  expectNear(await beeps(out, { timed: true }), numbers(0, 7), 0.012);
});

test('another size is fitted, and missing sound is silence', async () => {
  const { out, result } = await joinOf(['id.mp4', 'tail.mp4', 'id.mp4'], 'mp4');
  const { frames: sizes } = await ffprobe(out, ['-select_streams', 'v', '-show_entries', 'frame=width,height']);
  expect(sizes.map(({ width, height }) => `${width}x${height}`)).toEqual(Array(300).fill('64x48'));
  expect((await frames(out)).slice(200)).toEqual(ALL);
  expect(await duration(out)).toBeCloseTo(12, 2);
  expectNear(await beeps(out), [0, 1, 2, 3, 8, 9, 10, 11], 0.001);
  expect(result.notes).toMatchObject([{ reason: 'size-adjusted', input: 1 }]);
  expect(result.streams.map(({ reason }) => reason)).toEqual(Array(5).fill('inputs-differ'));
});

test.each([
  [['id.mp4', 'tail.mp4'], /size is 64x48 in '.*id.mp4' but 320x240 in '.*tail.mp4'/],
  [['id.mp4', 'open.mp4'], /codec is h264 .* but hevc/],
  [['up.mp4', 'rot.mp4'], /rotation is 0° .* but 90°/],
  [['beep.wav', 'six.wav'], /number of channels is 1 .* but 6/],
])('a demand to copy %j names the mismatch', async (names, message) => {
  await expect(joinOf(names, 'mov', { copy: true })).rejects.toThrow(message);
});

test('a turned picture is set upright between black bars', async () => {
  const { out } = await joinOf(['up.mp4', 'rot.mp4'], 'mp4');
  const last = (await pictures(out)).at(-1);
  const [black, blue, red] = [16, 41, 81];
  expectNear([last[64 * 24 + 4], last[64 * 4 + 20], last[64 * 43 + 19]], [black, blue, red], 6);
});

test('edit lists, late starts and open GOPs join exactly', async () => {
  const { out, result } = await joinOf(['late.ts', 'edit.mp4', 'id.mp4'], 'mkv');
  expect(await frames(out)).toEqual([...ALL, ...numbers(35, 99), ...ALL]);
  expect(actions(result).filter((_, n) => n % 2 === 0)).toEqual(['copied', 'spliced', 'copied']);
  expectNear(await beeps(out, { timed: true }), [0, 1, 2, 3, 4.6, 5.6, 6.6, 7.6, 8.6, 9.6], 0.003);
  expect(await frames((await joinOf(['open.mp4', 'open.mp4'], 'mp4', { copy: true })).out)).toEqual([...ALL, ...ALL]);
  expect(await frames((await joinOf(['live.webm', 'live.webm'], 'webm', { copy: true })).out)).toEqual([
    ...ALL,
    ...ALL,
  ]);
});

test('sound does not drift over many inputs', async () => {
  const { out } = await joinOf(Array(25).fill('id.mp4'), 'mp4', { copy: true });
  expectNear((await beeps(out)).slice(-3), [97, 98, 99], 0.012);
});

test('sound that ends early is filled, while the video is still copied', async () => {
  const short = await make('short.mp4', '-i @id.mp4 -af atrim=end=2.5 -c:v copy');
  const { out, result } = await joinOf([short, 'id.mp4'], 'mp4');
  expect(actions(result)).toEqual(['copied', 'encoded', 'copied', 'encoded']);
  expectNear(await beeps(out), [0, 1, 2, 4, 5, 6, 7], 0.001);
});

test('sounds of other rates and channels take the best of each', async () => {
  const low = await make('low.flac', '-i @beep.wav -ar 22050 -ac 2');
  const { out } = await joinOf([low, 'beep.mp3', low], 'wav');
  expect((await ffprobe(out)).streams).toMatchObject([{ sample_rate: '48000', channels: 2 }]);
  expectNear(await beeps(out), numbers(0, 11), 0.002);
});

test('an input without pictures is black', async () => {
  const { out } = await joinOf(['beep.wav', 'id.mp4'], 'mp4');
  expect(await frames(out)).toEqual([...Array(100).fill(0), ...ALL]);
});

test('WAV and MP3 are copied whole', async () => {
  const tone = await sound(await fixture('tone.wav'));
  expect(await sound((await joinOf(['tone.wav', 'tone.wav'], 'wav', { copy: true })).out)).toEqual(
    Int16Array.from([...tone, ...tone]),
  );
  const { out, result } = await joinOf(['beep.mp3', 'beep.mp3'], 'mp3');
  expect(actions(result)).toEqual(['copied', 'copied']);
  expectNear(await beeps(out), numbers(0, 7), 0.05);
});

test('chapters and subtitles move with their input', async () => {
  const { out } = await joinOf(['multi.mkv', 'multi.mkv'], 'mkv');
  const { chapters, packets } = await ffprobe(out, ['-show_chapters', '-select_streams', 's', '-show_packets']);
  expectNear(
    chapters.map(({ start_time }) => +start_time),
    [0, 1.5, 4, 5.5],
    0.03,
  );
  expectNear(
    packets.map(({ pts_time }) => +pts_time),
    [0.5, 2, 4.5, 6],
    0.03,
  );
});

test('HDR is tone-mapped where it meets SDR', async () => {
  const { out, result } = await joinOf(['pq.mkv', 'up.mp4'], 'mp4');
  expect(result.notes.filter(({ reason }) => reason === 'tone-mapped')).toMatchObject([{ input: 0 }]);
  expect((await ffprobe(out)).streams).toMatchObject([
    { pix_fmt: 'yuv420p', color_transfer: 'bt709', nb_frames: '35' },
  ]);
});

test('an interlaced input is deinterlaced to match the others, and keeps every frame', async () => {
  const fields = await make('fields.ts', '-i @numbered.y4m -c:v mpeg2video -q:v 1 -flags +ildct+ilme -vf setfield=tff');
  const { out, result } = await joinOf(['open.mp4', fields], 'mkv', { video: { codec: 'h264' } });
  expect(result.notes).toMatchObject([{ reason: 'deinterlaced', input: 1 }]);
  expect(await frames(out)).toEqual([...ALL, ...ALL]);
});
