import { copyFile, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { Decoder } from 'av-codec';
import * as jobs from 'av-convert';
import { openInput, type UntrustedSettings } from 'av-format';
import { collect, ffmpeg, fixture, tempFolder } from 'test-support';
import { describe, expect, test } from 'vitest';
import { hollowPng } from './media.js';

const { convert, probe } = jobs;
const MEMORY = { memory: true } as const;
const mode = (untrusted: UntrustedSettings | true = true) => ({ untrusted, isolate: false });
const over = (cap: string) => ({
  name: 'LimitError',
  code: 'limit-exceeded',
  message: expect.stringContaining(`raise untrusted.${cap}`),
});

async function made(name: string, args: string): Promise<string> {
  const path = join(tempFolder(), name);
  await ffmpeg([...args.split(' '), path]);
  return path;
}

describe('every function', () => {
  type Call = (file: string, folder: string, options: ReturnType<typeof mode>) => PromiseLike<unknown>;
  const calls: Record<string, Call> = {
    probe: (file, _, options) => probe(file, { ...options, measure: true }),
    convert: (file, folder, options) =>
      convert(file, join(folder, 'a.mp4'), { ...options, video: { bitRate: '50k', twoPass: true } }),
    chunks: (file, folder, options) =>
      convert(file, join(folder, 'a.mp4'), { ...options, chunks: 2, video: { codec: 'libx264' } }),
    cut: (file, folder, options) => jobs.cut(file, join(folder, 'a.mp4'), { ...options, from: 1.4, to: 3.4 }),
    join: (file, folder, options) => jobs.join([file, file], join(folder, 'a.mp4'), options),
    thumbnail: (file, folder, options) => jobs.thumbnail(file, join(folder, 'a.png'), options),
    thumbnails: (file, folder, options) => jobs.thumbnails(file, folder, { ...options, count: 2 }),
    waveform: (file, folder, options) => jobs.waveform(file, join(folder, 'a.png'), options),
    packageMedia: (file, folder, options) => jobs.packageMedia(file, folder, options),
    readTags: (file, _, options) => jobs.readTags(file, options),
    writeTags: (file, folder, options) =>
      jobs.writeTags(file, { ...options, set: { title: 'a' }, output: join(folder, 'a.mp4') }),
    async runPlan(file, folder, options) {
      const { plans = [] } = await convert(file, join(folder, 'a.mkv'), { explain: true });
      return jobs.runPlan(plans[0] as jobs.Plan, options);
    },
  };

  test.each(Object.entries(calls))('%s works within the caps, and leaves nothing past them', async (name, call) => {
    const [file, folder] = [await fixture('id.mp4'), tempFolder()];
    await expect(call(file, folder, mode({ maxStreams: 1 }))).rejects.toMatchObject(over('maxStreams'));
    if (!['probe', 'readTags'].includes(name)) {
      await expect(call(file, folder, mode({ maxOutputBytes: 50 }))).rejects.toMatchObject(over('maxOutputBytes'));
    }
    expect(await readdir(folder)).toEqual([]);
    await expect(call(file, folder, mode({ maxStreams: 2, maxDuration: 4 }))).resolves.toBeDefined();
  });
});

test('passes that write files of their own need no root', async () => {
  const [file, subtitles] = [await fixture('id.mp4'), { source: await fixture('subs.srt'), burn: true }];
  for (const options of [{ preset: 'gif' }, { format: 'mp4', subtitles, audio: { loudness: true } }] as const) {
    expect((await convert(file, MEMORY, { ...mode(), ...options, to: 1 })).size).toBeGreaterThan(0);
  }
});

test('rare formats and decoders are refused until they are allowed', async () => {
  const nut = await made('a.nut', '-f lavfi -i testsrc=s=32x32:d=0.2 -c:v huffyuv');
  const refused = (key: string) => ({ code: 'permission-denied', message: expect.stringContaining(key) });
  for (const source of [nut, await readFile(nut), { url: nut }]) {
    await expect(probe(source, mode())).rejects.toMatchObject(refused('untrusted.allowFormats'));
  }
  await expect(probe(nut, mode({ allowFormats: ['nut'] }))).rejects.toMatchObject(refused('untrusted.allowDecoders'));
  expect((await probe(nut, mode({ allowFormats: ['nut'], allowDecoders: ['huffyuv'] }))).video?.width).toBe(32);

  const all = mode({ allowFormats: 'all', allowDecoders: 'all' });
  for (const source of [{ device: 'lavfi', name: 'testsrc' }, { url: `concat:${nut}` }]) {
    await expect(probe(source, all)).rejects.toMatchObject({ code: 'permission-denied' });
  }
  await using input = await openInput(await fixture('id.mp4'), { untrusted: true });
  await expect(collect(input.decode('video', { decoder: 'huffyuv' }))).rejects.toMatchObject(refused('huffyuv'));
});

test('a side input is held to the mode too', async () => {
  const list = join(tempFolder(), 'list.srt');
  await copyFile(await fixture('subs.srt'), join(list, '../real.srt'));
  await writeFile(list, 'ffconcat version 1.0\nfile real.srt\n');
  const job = convert(await fixture('id.mp4'), MEMORY, { ...mode(), format: 'matroska', subtitles: { source: list } });
  await expect(job).rejects.toMatchObject({ code: expect.stringMatching(/permission-denied|invalid-data/) });
});

describe('pixels', () => {
  test('are capped exactly, whatever padding the codec adds', async () => {
    const file = await made('a.mp4', '-f lavfi -i testsrc=s=130x70:d=0.2 -pix_fmt yuv420p');
    await expect(jobs.thumbnail(file, MEMORY, mode({ maxPixels: 130 * 70 }))).resolves.toBeDefined();
    await expect(probe(file, mode({ maxPixels: 130 * 70 - 1 }))).rejects.toMatchObject(over('maxPixels'));
  });

  test('are capped while probing', async () => {
    for (const side of [9000, 60_000]) {
      await expect(probe(hollowPng(side, side), mode())).rejects.toMatchObject(over('maxPixels'));
    }
  });

  test.each(['96x128', '1280x720'])('are capped when a stream grows to %s', async (size) => {
    const parts = [
      await made('a.ts', '-f lavfi -i color=s=64x48:d=12 -c:v libx264 -preset ultrafast'),
      await made('b.ts', `-f lavfi -i color=s=${size}:d=0.2 -c:v libx264 -preset ultrafast -output_ts_offset 12`),
    ];
    const bytes = Buffer.concat(await Promise.all(parts.map((part) => readFile(part))));
    const options = mode({ maxPixels: 64 * 48 });
    const job = convert(bytes, MEMORY, { ...options, format: 'mpegts', video: { codec: 'mpeg2video' } });
    await expect(job).rejects.toMatchObject(over('maxPixels'));
    await using input = await openInput(bytes, { untrusted: options.untrusted });
    await expect(collect(input.decode('video'))).rejects.toMatchObject(over('maxPixels'));
    await using decoder = new Decoder(input.streams.video[0]?.parameters as never);
    await expect(collect(decoder.process(input.demux('video')))).rejects.toMatchObject(over('maxPixels'));
  });
});

describe('duration', () => {
  const copy = (source: string | Buffer, maxDuration: number) =>
    convert(source, MEMORY, { ...mode({ maxDuration }), format: 'matroska' });

  test('is capped as stated', async () => {
    await expect(probe(await fixture('id.mp4'), mode({ maxDuration: 3 }))).rejects.toMatchObject(over('maxDuration'));
  });

  test('is capped as read, where the header says nothing or lies', async () => {
    const lying = await readFile(await made('a.mkv', '-f lavfi -i color=s=32x32:d=20:r=5 -c:v mpeg4'));
    lying.writeDoubleBE(1000, lying.indexOf(Buffer.from('448988', 'hex')) + 3);
    expect((await probe(lying)).duration).toBe(1);
    for (const source of [lying, await fixture('live.webm')]) {
      await expect(copy(source, 3)).rejects.toMatchObject(over('maxDuration'));
      await expect(copy(source, 20)).resolves.toBeDefined();
    }
  });

  test('is measured where an MP4 marks it as unknown', async () => {
    const bytes = await readFile(await made('a.mp4', '-f lavfi -i color=s=32x32:d=2:r=5 -movflags empty_moov'));
    bytes.writeUInt32BE(2 ** 32 - 1, bytes.indexOf('mdhd') + 20);
    await expect(copy(bytes, 3)).resolves.toBeDefined();
    await expect(copy(bytes, 1)).rejects.toMatchObject(over('maxDuration'));
  });

  test('does not count a late start', async () => {
    await expect(copy(await fixture('late.ts'), 5)).resolves.toBeDefined();
  });
});

test('the time limit ends a job and an input that wait for ever', async () => {
  const options = mode({ timeout: 0.05 });
  await expect(convert(new PassThrough(), MEMORY, { ...options, format: 'mp4' })).rejects.toMatchObject(
    over('timeout'),
  );
  await expect(openInput(new PassThrough(), { untrusted: options.untrusted })).rejects.toMatchObject(over('timeout'));
  const signal = AbortSignal.timeout(10);
  await expect(probe(new PassThrough(), { ...mode(), signal })).rejects.toMatchObject({ code: 'timeout' });
});

test('an endless output stops at the cap', async () => {
  const options = { ...mode({ maxOutputBytes: 1e6 }), format: 'wav', audio: { filters: 'apad' } };
  await expect(convert(await fixture('tone.wav'), MEMORY, options)).rejects.toMatchObject(over('maxOutputBytes'));
});

test('wrong settings are named', async () => {
  const attempt = (untrusted: unknown) => openInput(Buffer.alloc(1), { untrusted: untrusted as never });
  await expect(attempt({ maxPixel: 1 })).rejects.toThrow(/maxPixels/);
  await expect(attempt({ timeout: 0 })).rejects.toThrow(/untrusted.timeout/);
  await expect(attempt({ roots: '/' })).rejects.toThrow(/untrusted.roots/);
  await expect(attempt({ roots: [join(tempFolder(), 'none')] })).rejects.toMatchObject({ code: 'not-found' });
  await expect(attempt('yes')).rejects.toMatchObject({ code: 'invalid-argument' });
});
