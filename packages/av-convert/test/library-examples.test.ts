// The examples use all four libraries, and this is the first package that stands on them all.
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ffmpeg, ffprobe, fixture, tempFolder } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { modelInput, rgbFrames } from '../../../docs/examples/frames-to-rgb.js';
import { generateVideo } from '../../../docs/examples/generated-video.js';
import { server } from '../../../docs/examples/http-transcode.js';
import { overlay } from '../../../docs/examples/overlay.js';
import { remux } from '../../../docs/examples/remux.js';
import { speechSamples } from '../../../docs/examples/speech-samples.js';
import { addCues, burnSubtitles, extractSubtitles } from '../../../docs/examples/subtitles.js';
import { transcode } from '../../../docs/examples/transcode.js';

const inTemp = (name) => path.join(tempFolder(), name);
const rgb = (file, ...filters) => ffmpeg(['-i', file, ...filters, '-f', 'rawvideo', '-pix_fmt', 'rgb24', '-']);
const near = (...values) => values.map((value) => expect.closeTo(value, -1.3));

async function streamsOf(file) {
  const { streams } = await ffprobe(file, ['-show_streams', '-count_frames']);
  return streams.map((it) =>
    it.width ? `${it.codec_name} ${it.width}x${it.height} ${it.nb_read_frames}` : it.codec_name,
  );
}

test('remux', async () => {
  const [source, file] = [await fixture('id.mp4'), inTemp('out.mkv')];
  await remux(source, file);
  expect(await streamsOf(file)).toEqual(['h264 64x48 100', 'aac']);
  expect((await rgb(file, '-fps_mode', 'passthrough')).equals(await rgb(source))).toBe(true);
});

test('transcode', async () => {
  const file = inTemp('out.mp4');
  await transcode(await fixture('id.mp4'), file);
  expect(await streamsOf(file)).toEqual(['h264 1280x960 100', 'aac']);
  expect(Number((await ffprobe(file)).format.duration)).toBeCloseTo(4, 1);
});

test('frames to RGB', async () => {
  const frames = [];
  for await (const frame of rgbFrames(await fixture('rot.mp4'))) frames.push(frame);
  expect(frames.map(({ width, pixels }) => [width, pixels.length])).toEqual(Array(25).fill([48, 48 * 64 * 3]));
  const pixels = await modelInput(await fixture('col_bt709_tv.mkv'), '0.1');
  expect([pixels.length, ...pixels.subarray(0, 3)]).toEqual([224 * 224 * 3, ...near(200, 60, 40)]);
});

test('video from generated pixels', async () => {
  const file = inTemp('out.mp4');
  await generateVideo(file);
  expect(await streamsOf(file)).toEqual(['h264 320x180 60']);
  const pixels = await rgb(file);
  expect([...pixels.subarray(0, 3), ...pixels.subarray(-3)]).toEqual(near(255, 0, 0, 0, 0, 255));
});

test('audio to 16 kHz mono floats', async () => {
  const source = await fixture('tone.wav');
  const parts = [];
  for await (const samples of speechSamples(source)) parts.push(...samples);
  const expected = await ffmpeg(['-i', source, '-ar', '16000', '-f', 'f32le', '-']);
  expect(parts).toHaveLength(64_000);
  expect(parts.every((sample, index) => Math.abs(sample - expected.readFloatLE(4 * index)) < 1e-3)).toBe(true);
});

test('overlay', async () => {
  const [logo, file] = [inTemp('logo.png'), inTemp('out.mp4')];
  await ffmpeg(['-f', 'lavfi', '-i', 'color=red:s=16x16', '-frames:v', '1', logo]);
  await overlay(await fixture('id.mp4'), logo, file);
  expect(await streamsOf(file)).toEqual(['h264 64x48 100', 'aac']);
  expect([...(await rgb(file, '-vf', 'crop=2:2:48:32')).subarray(-3)]).toEqual(near(253, 0, 0));
});

test('subtitles', async () => {
  const [vtt, mp4, burnt, odd] = ['out.vtt', 'cues.mp4', 'burnt.mp4', "it's [a], b:c.srt"].map(inTemp);
  await extractSubtitles(await fixture('multi.mkv'), vtt);
  expect(readFileSync(vtt, 'utf8')).toMatch(/^WEBVTT.*Hello.*café/s);

  await addCues(await fixture('id.mp4'), [{ start: 1, end: 2.5, text: 'Tide is in' }], mp4);
  expect(`${await ffmpeg(['-i', mp4, '-f', 'srt', '-'])}`).toMatch(/00:00:01,000 --> 00:00:02,500\s.*Tide is in/s);

  const blank = inTemp('blank.mp4');
  await ffmpeg(['-f', 'lavfi', '-i', 'color=black:d=1', blank]);
  copyFileSync(await fixture('subs.srt'), odd);
  await burnSubtitles(blank, odd, burnt);
  expect((await rgb(burnt)).some((value) => value > 128)).toBe(true);
});

test('an HTTP upload transcoded into the response', async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const post = (body) => fetch(`http://127.0.0.1:${server.address().port}/`, { method: 'POST', body });
  for (const [name, expected] of [
    ['late.ts', ['h264 480x360 100', 'aac']],
    ['tail.mp4', ['h264 480x360 100']],
  ]) {
    const file = inTemp('answer.mp4');
    writeFileSync(file, Buffer.from(await (await post(readFileSync(await fixture(name)))).arrayBuffer()));
    expect(await streamsOf(file)).toEqual(expected);
  }
  for (const [body, message] of [
    ['not a video', 'Cannot open the input'],
    [readFileSync(await fixture('beep.mp3')), 'no video stream'],
  ]) {
    const refusal = await post(body);
    expect([refusal.status, await refusal.text()]).toEqual([422, expect.stringContaining(message)]);
  }
});
