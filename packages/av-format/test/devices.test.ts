import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { listDevices, openInput, openOutput } from 'av-format';
import { expect, onTestFinished, test } from 'vitest';
import { collect, md5 } from './helpers.js';

const hasDevice = (wanted) => listDevices().some(({ name }) => name === wanted);

test('lavfi gives pictures and sound', async () => {
  await using input = await openInput({ device: 'lavfi', name: 'testsrc2=s=32x24:d=1[out0];sine=r=8000:d=1[out1]' });
  expect([input.format.isDevice, input.isSeekable]).toEqual([true, false]);
  const [video, audio] = await Promise.all([input.decode('video'), input.decode('audio')].map((it) => collect(it)));
  expect(video.map(({ width }) => width)).toEqual(Array(25).fill(32));
  expect(audio.reduce((sum, { samples }) => sum + samples, 0)).toBe(8000);
});

test("a device's packets hold their pixels, and can be decoded twice", async () => {
  await using input = await openInput({ device: 'lavfi', name: 'testsrc2=s=32x24:d=0.2' });
  const [packets, ...decodes] = [input.demux(), input.decode('video'), input.decode('video')];
  const pixels = await collect(packets, ({ data }) => md5(data));
  expect([input.streams[0].codec, pixels.length]).toEqual(['rawvideo', 5]);
  for (const frames of decodes)
    expect(await collect(frames, async (frame) => md5(await frame.toBuffer()))).toEqual(pixels);
});

test('an endless device ends with its signal', async () => {
  const controller = new AbortController();
  const input = await openInput({ device: 'lavfi', name: 'color' }, { signal: controller.signal });
  await expect(collect(input.decode('video'), () => controller.abort())).rejects.toMatchObject({ code: 'aborted' });
  expect(input.closed).toBe(true);
});

test.runIf(hasDevice('alsa'))('a playback device takes sound', async () => {
  await using input = await openInput({ device: 'lavfi', name: 'sine=d=0.2' });
  await using output = await openOutput({ device: 'alsa', name: 'null' });
  await output.addStream('audio').writeAll(input.decode('audio'));
  expect(await output.finish()).toMatchObject({ format: 'alsa', files: [] });
});

test.runIf(process.platform === 'linux' && hasDevice('x11grab'))('x11grab captures a screen', async () => {
  const whiteScreen = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '160x120x24', '-wr'];
  const server = spawn('Xvfb', whiteScreen, { stdio: ['ignore', 'pipe', 'ignore'] });
  onTestFinished(() => void server.kill());
  const display = Number(await once(server.stdout, 'data'));
  const options = { framerate: 20, draw_mouse: false, video_size: '80x60' };
  await using input = await openInput({ device: 'x11grab', name: `:${display}` }, { options });
  const times = [];
  for await (const frame of input.decode('video')) {
    expect(await frame.toBuffer({ format: 'rgb24' })).toEqual(Buffer.alloc(80 * 60 * 3, 255));
    if (times.push(frame.time) === 3) break;
  }
  expect(times[2]).toBeGreaterThan(times[0]);
});
