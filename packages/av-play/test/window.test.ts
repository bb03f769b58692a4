import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Subtitle } from 'av-codec';
import { openInput, openOutput } from 'av-format';
import { ffmpeg, fixture, largestDifference, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { desktop, eventually } from './desktop.js';

const FILL = ['-x', '320', '-y', '240'];

test('keys and clicks pause, seek, step and quit', async () => {
  const { env, ffplay, xdotool, frame } = await desktop();
  // The software renderer rounds light greys by more than half the step between two frames.
  env.SDL_RENDER_DRIVER = 'opengl';
  const player = await ffplay(...FILL, await fixture('id.mp4'));
  await xdotool('key', 'space', 'mousemove', 168, 120, 'click', 1);
  await eventually(frame).toBe(52);
  await xdotool('key', 's');
  await eventually(frame).toBe(53);
  await xdotool('key', 's', 's');
  await eventually(frame).toBe(55);
  await xdotool('key', 'Right');
  await eventually(frame).toBe(99);
  await xdotool('key', 'Down', 's');
  await eventually(frame).toBe(1);
  await xdotool('mousemove', 280, 120, 'click', 1, 'key', 'p');
  await eventually(frame).toBe(99);
  await xdotool('key', 'q');
  expect(await player.exit).toBe(0);
});

test('a turned picture is upright between black bars, also after a resize', async () => {
  const { ffplay, xdotool, pixel } = await desktop();
  const player = await ffplay(...FILL, '-window_title', 'turned', '-exitonmousedown', await fixture('rot.mp4'));
  const colours = (...places) =>
    places.map(([x, y]) =>
      pixel(x, y)
        .map((value) => Math.round(value / 255))
        .join(''),
    );
  await eventually(() => colours([60, 120], [90, 220], [90, 20], [260, 120])).toEqual(['000', '100', '001', '000']);
  const window = (await xdotool('search', '--name', 'turned')).trim();
  await xdotool('windowsize', window, 90, 120);
  await eventually(() => colours([10, 110], [10, 10], [80, 110])).toEqual(['100', '001', '001']);
  await xdotool('mousemove', 10, 10, 'click', 1);
  expect(await player.exit).toBe(0);
});

test("a container's aspect ratio shapes the picture", async () => {
  const { ffplay, pixel } = await desktop();
  const file = path.join(tempFolder(), 'wide.mkv');
  await ffmpeg(['-i', await fixture('up.mp4'), '-c', 'copy', '-aspect', '8:3', file]);
  await ffplay(...FILL, file);
  await eventually(() => [50, 70, 170, 190].map((y) => pixel(200, y)[2] > 200)).toEqual([false, true, true, false]);
});

test.each([
  ['col_bt709_tv.mkv', 'format=yuv420p', 'opengl'],
  ['col_bt709_tv.mkv', 'format=yuv420p', 'software'],
  ['col_smpte170m_tv.mkv', 'scale=63:47,format=yuv420p', 'opengl'],
  ['col_smpte170m_tv.mkv', 'scale=63:47,format=yuv420p', undefined],
  ['col_bt709_pc.mkv', 'null', undefined],
])('%s through %s keeps its colour, with renderer %s', async (name, filter, renderer) => {
  const { env, ffplay, pixel } = await desktop();
  env.SDL_RENDER_DRIVER = renderer;
  await ffplay('-vf', filter, await fixture(name));
  await eventually(() => largestDifference(pixel(160, 120), [200, 60, 40])).toBeLessThanOrEqual(4);
});

test('text subtitles show, and t turns them off and on', async () => {
  const { ffplay, xdotool, brightPixels } = await desktop();
  const [text, file] = ['a.srt', 'a.mkv'].map((name) => path.join(tempFolder(), name));
  writeFileSync(text, "1\n00:00:00,000 --> 00:01:00,000\nIt's 5:00, [here]; HELLO\n");
  await ffmpeg(['-i', await fixture('up.mp4'), '-i', text, '-c:v', 'copy', file]);
  await ffplay(...FILL, file);
  await eventually(brightPixels).toBeGreaterThan(30);
  await xdotool('key', 't');
  await eventually(brightPixels).toBe(0);
  await xdotool('key', 't');
  await eventually(brightPixels).toBeGreaterThan(30);
});

test('bitmap subtitles show in their place', async () => {
  const { ffplay, pixel } = await desktop();
  const file = path.join(tempFolder(), 'bitmap.mkv');
  await using input = await openInput(await fixture('up.mp4'));
  await using output = await openOutput(file);
  const [video, subtitles] = [output.addStream(input.streams[0]), output.addStream('dvdsub')];
  const palette = Uint8Array.of(0, 0, 0, 0, 255, 255, 255, 255);
  const bitmaps = [{ x: 32, y: 32, width: 16, height: 8, indices: new Uint8Array(128).fill(1), palette }];
  const subtitle = Subtitle.from({ start: 0, end: 60, bitmaps, canvas: { width: 64, height: 48 } });
  await Promise.all([video.writeAll(input.demux()), subtitles.writeAll([subtitle])]);
  await output.finish();
  await ffplay(...FILL, file);
  await eventually(() => [pixel(200, 180)[1] > 150, pixel(100, 180)[1] > 150]).toEqual([true, false]);
});

test('sound alone shows its spectrum, and w its waves', async () => {
  const { ffplay, xdotool, brightPixels, pixel } = await desktop();
  const player = await ffplay('-f', 'lavfi', 'anoisesrc=amplitude=0.9');
  await eventually(() => Math.max(...pixel(316, 120))).toBeGreaterThan(30);
  await xdotool('key', 'w');
  await eventually(() => Math.min(...pixel(20, 120))).toBeGreaterThan(200);
  expect(brightPixels()).toBeGreaterThan(1000);
  await xdotool('key', 'Left');
  await eventually(() => player.log).toContain('Cannot seek');
  await xdotool('key', 'Escape');
  expect(await player.exit).toBe(0);
});
