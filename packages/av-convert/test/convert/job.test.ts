import { createReadStream } from 'node:fs';
import { copyFile, readdir, readFile, symlink, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { convert, probe, runPlan } from 'av-convert';
import { fixture } from 'test-support';
import { expect, test } from 'vitest';
import { converted, frameTimes, reasons, temp } from '../inspect.js';

const ENDLESS = { device: 'lavfi', name: 'testsrc2=size=64x48' };
const filesBeside = (file) => readdir(path.dirname(file));

test('a file is replaced only with overwrite, and the input never', async () => {
  const [input, output, link] = [temp('in.mp4'), temp('out.mp4'), temp('link.mp4')];
  await Promise.all([copyFile(await fixture('id.mp4'), input), writeFile(output, 'older'), symlink(input, link)]);
  await expect(convert(input, output)).rejects.toMatchObject({ code: 'already-exists' });
  expect(await readFile(output, 'utf8')).toBe('older');
  await expect(convert(input, link, { overwrite: true })).rejects.toThrow(/same file as the input/);
  expect((await convert(input, output, { overwrite: true })).files).toEqual([output]);
});

test('explain writes nothing, and gives a plan that runs', async () => {
  const file = temp('out.webm');
  const { plans, streams, files } = await convert(await fixture('id.mp4'), file, { explain: true });
  expect([files, await filesBeside(file), streams[0].encoder]).toEqual([[], [], 'libvpx-vp9']);
  await runPlan(plans[0]);
  expect(await frameTimes(file)).toHaveLength(100);
});

test('it reads and writes streams, and says when that makes fragments', async () => {
  const sink = new PassThrough();
  const [result, bytes] = await Promise.all([
    convert(createReadStream(await fixture('tail.mp4')), sink, { preset: 'web' }),
    buffer(sink),
  ]);
  expect([reasons(result), (await probe(bytes, { measure: true })).video.frameCount]).toEqual([['fragmented'], 100]);
});

test('the index of an MP4 comes first', async () => {
  const { bytes } = await convert(await readFile(await fixture('tail.mp4')), { memory: true }, { format: 'mp4' });
  expect(Buffer.from(bytes).indexOf('moov')).toBeLessThan(Buffer.from(bytes).indexOf('mdat'));
});

test('abort leaves nothing, and stop leaves a file that plays', async () => {
  const [file, controller] = [temp('out.mp4'), new AbortController()];
  const aborted = convert(ENDLESS, file, { signal: controller.signal });
  for await (const { time } of aborted) if (time > 0) break;
  controller.abort();
  await expect(aborted).rejects.toMatchObject({ code: 'aborted' });
  expect(await filesBeside(file)).toEqual([]);

  const stopped = convert(ENDLESS, file);
  for await (const { time } of stopped) if (time > 0) stopped.stop();
  expect([(await stopped).stopped, (await probe(file)).duration > 0]).toEqual([true, true]);
});

test('a source or a sink that stalls times out', async () => {
  const options = { stallTimeout: 0.3, format: 'mkv' };
  await expect(convert(new PassThrough(), temp('out'), options)).rejects.toMatchObject({ code: 'timeout' });
  const stuck = new Writable({ write() {} });
  await expect(convert(await fixture('tail.mp4'), stuck, options)).rejects.toMatchObject({ code: 'timeout' });
});

test('damage is listed, or with strict an error', async () => {
  const { result } = await converted('short.mp4', 'out.mkv');
  expect(result.notes.map(({ kind }) => kind)).toContain('damaged');
  await expect(converted('short.mp4', 'out.mkv', { strict: true })).rejects.toMatchObject({ name: 'InvalidDataError' });
});

test.each([
  ['out.mp4', { vidoe: {} }, /Did you mean "?video/i],
  ['out.mp4', { video: { hieght: 3 } }, /height/],
  ['out.mp4', { video: { codec: 'h246' } }, /h264/],
  ['out.mp4', { video: { codec: 'aac' } }, /a codec for video/],
  ['out.mp4', { video: { options: { crff: 1 } } }, /crf/],
  ['out.mp4', { video: { bitRate: '1M', quality: 'high' } }, /not both/],
  ['out.mp4', { video: { codec: 'copy', height: 24 } }, /cannot be copied/],
  ['out.mp4', { video: { twoPass: true } }, /need a bitRate/],
  ['out.mp4', { audio: { bitRate: 128 } }, /128k/],
  ['out.mp4', { from: 2, to: 1 }, /after from/],
  ['out.mp4', { video: false, audio: false }, /No stream/],
  ['out.mp4', { formatOptions: { movflag: 'x' } }, /movflags/],
  ['out.webm', { video: 'copy' }, /webm cannot hold h264. It takes vp9/],
  ['out.mp3', { audio: { sampleRate: 12_345 } }, /44100/],
  ['out.srt', {}, /No stream/],
  ['out.xyz', {}, /no known extension/],
])('%s with %j is refused, and leaves nothing', async (name, options, message) => {
  const file = temp(name);
  await expect(convert(await fixture('id.mp4'), file, options)).rejects.toThrow(message);
  expect(await filesBeside(file)).toEqual([]);
});

test('numbered files are not replaced without overwrite', async () => {
  const [input, pattern] = [await fixture('odd.mkv'), temp('a+%03d.png')];
  expect((await convert(input, { pattern })).files).toHaveLength(10);
  await expect(convert(input, { pattern })).rejects.toMatchObject({ code: 'already-exists' });
});

test('a GIF is made from a stream, which is read only once', async () => {
  const file = temp('out.gif');
  await convert(createReadStream(await fixture('odd.mkv')), file);
  expect(await frameTimes(file)).toHaveLength(10);
});

test('a job that is stopped before its last pass writes nothing', async () => {
  const file = temp('out.mp4');
  const job = convert(await fixture('id.mp4'), file, { video: { bitRate: '100k', twoPass: true } });
  job.stop();
  expect([await job, await filesBeside(file)]).toMatchObject([{ stopped: true, files: [] }, []]);
});
