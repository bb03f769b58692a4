import { createReadStream, readdirSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import fluent from 'fluent-ffmpeg';
import { commandPath, fixture, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { summary } from './support.js';

fluent.setFfmpegPath(commandPath('av-ffmpeg'));
fluent.setFfprobePath(commandPath('av-ffprobe'));

const ended = (command) => new Promise((resolve, reject) => command.on('end', resolve).on('error', reject));

test('capabilities', async () => {
  const [formats, codecs, encoders, filters] = await Promise.all(
    ['Formats', 'Codecs', 'Encoders', 'Filters'].map((kind) => promisify(fluent[`getAvailable${kind}`])()),
  );
  expect(formats.mp4).toMatchObject({ canMux: true });
  expect(codecs.h264).toMatchObject({ type: 'video', canDecode: true, canEncode: true });
  expect(encoders.aac).toMatchObject({ type: 'audio', experimental: false });
  expect(filters.overlay).toMatchObject({ input: 'video', multipleInputs: true });
});

test('probing', async () => {
  const { format, streams } = await promisify(fluent.ffprobe)(await fixture('id.mp4'));
  expect(format.duration).toBeCloseTo(4, 1);
  expect(streams.map((stream) => stream.codec_name)).toEqual(['h264', 'aac']);
});

test('a conversion with codec data and progress', async () => {
  const file = `${tempFolder()}/out.mp4`;
  const events = {};
  const command = fluent(await fixture('id.mp4'))
    .videoCodec('libx264')
    .size('32x?')
    .aspect('4:3')
    .audioBitrate(48)
    .format('mp4');
  for (const name of ['codecData', 'progress']) command.on(name, (data) => Object.assign(events, { [name]: data }));
  await ended(command.save(file));
  expect(events.codecData).toMatchObject({
    duration: '00:00:04.00',
    video: expect.stringContaining('h264'),
    audio: expect.stringContaining('aac'),
  });
  expect(events.progress).toMatchObject({ frames: 100, timemark: expect.stringMatching(/^00:00:04/) });
  expect((await summary(file)).streams[0]).toMatchObject({ width: 32, height: 24, packets: 100 });
});

test('screenshots', async () => {
  const folder = tempFolder();
  await ended(
    fluent(await fixture('id.mp4')).screenshots({ folder, count: 3, size: '32x24', filename: 'shot-%i.png' }),
  );
  expect(readdirSync(folder)).toEqual(['shot-1.png', 'shot-2.png', 'shot-3.png']);
  expect((await summary(`${folder}/shot-3.png`)).streams[0]).toMatchObject({ codec_name: 'png', width: 32 });
});

test('streams in and out', async () => {
  const output = new PassThrough();
  const received = buffer(output);
  const command = fluent(createReadStream(await fixture('beep.wav')))
    .audioFrequency(8000)
    .format('s16le');
  await Promise.all([ended(command), command.pipe(output)]);
  expect((await received).length).toBe(4 * 8000 * 2);
});

test('an error reaches the client with its cause', async () => {
  const command = fluent(await fixture('id.mp4')).videoFilters('nosuchfilter');
  await expect(ended(command.save(`${tempFolder()}/out.mp4`))).rejects.toThrow(/exited with code 1.*nosuchfilter/s);
});
