import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import { openInput } from 'av-format';
import { ffmpeg, ffprobe, fixture, tempFolder } from 'test-support';
import { describe, expect, test } from 'vitest';
import { collect, md5, numberOf, range } from './helpers.js';

test('describes streams, tags and chapters as ffprobe does', async () => {
  const file = await fixture('multi.mkv');
  const report = await ffprobe(file);
  await using input = await openInput(file);
  expect(input.format.name).toBe(report.format.format_name);
  expect(input.duration).toBeCloseTo(Number(report.format.duration), 5);
  expect(input.size).toBe(Number(report.format.size));
  expect(input.metadata.toJSON()).toEqual(report.format.tags);
  expect(input.streams.map((it) => [it.type, it.codec, `${it.timeBase}`, it.width, it.channels, it.language])).toEqual(
    report.streams.map((it) => [it.codec_type, it.codec_name, it.time_base, it.width, it.channels, it.tags?.language]),
  );
  expect(input.chapters.map(({ start, end, title }) => [start, end, title])).toEqual(
    report.chapters.map((it) => [Number(it.start_time), Number(it.end_time), it.tags.title]),
  );
});

test('picks streams by type, merit and specifier', async () => {
  await using input = await openInput(await fixture('multi.mkv'));
  const { streams } = input;
  expect([streams.video.length, streams.audio.length, streams.subtitle.length]).toEqual([2, 2, 1]);
  expect(streams.best('subtitle')).toBe(streams.subtitle[0]);
  expect(streams.best('data')).toBeUndefined();
  expect(streams.select('m:language:deu')).toEqual([streams.audio[1]]);
  expect(() => input.decode(streams.best('data'))).toThrow('The input has no such stream');
  expect(() => streams.best('vidoe')).toThrow('Did you mean "video"?');
  await using other = await openInput(await fixture('id.mp4'));
  expect(() => other.demux(streams[0])).toThrow('a stream of this input');
});

test('lists programs', async () => {
  await using input = await openInput(await fixture('late.ts'));
  expect(input.programs.map(({ id, streams }) => [id, streams])).toEqual([[1, [...input.streams]]]);
});

test('cover art is not video, but can be read', async () => {
  await using input = await openInput(await fixture('art.mp3'));
  expect(input.streams.best('video')).toBeUndefined();
  await expect(input.frameAt(0)).rejects.toThrow('The input has no video stream');
  const [cover] = input.coverArt;
  expect([cover.mimeType, md5(cover.data)]).toEqual(['image/png', md5(readFileSync(await fixture('art.png')))]);
  expect((await input.frameAt(2, { stream: input.streams[1] })).width).toBe(65);
});

test('demuxes the packets that ffprobe lists', async () => {
  const file = await fixture('multi.mkv');
  const { packets } = await ffprobe(file, ['-show_packets', '-show_data_hash', 'md5']);
  await using input = await openInput(file);
  expect(await collect(input.demux(), (it) => [it.streamIndex, Number(it.pts), `MD5:${md5(it.data)}`])).toEqual(
    packets.map((it) => [it.stream_index, it.pts, it.data_hash]),
  );
});

test('decodes several streams in one pass, and subtitles', async () => {
  await using input = await openInput(await fixture('multi.mkv'));
  const streams = [...input.streams.video, input.streams.audio[0]];
  const seen = await collect(input.decode(streams), ({ stream, frame }) => `${stream.index} ${frame.type}`);
  expect([...new Set(seen)].sort()).toEqual(['0 video', '1 video', '2 audio']);
  const cues = await collect(input.decode('subtitle'), ({ text }) => text);
  expect(cues).toEqual(['Hello', 'café']);
  expect(await collect(input.decode('subtitle', { from: 3 }), ({ text }) => text)).toEqual([cues[1]]);
});

test('a sequence composes with Node streams', async () => {
  await using input = await openInput(await fixture('id.mp4'));
  expect(await Readable.from(input.decode('video')).map(numberOf).take(3).toArray()).toEqual([0, 1, 2]);
});

test('frames follow a change of size', async () => {
  await using input = await openInput(await fixture('resize.ts'));
  const sizes = await collect(input.decode('video'), ({ width, height }) => `${width}x${height}`);
  expect(sizes).toEqual([...Array(25).fill('64x48'), ...Array(25).fill('96x128')]);
  expect((await input.framesAtIndexes([25, 24])).map(({ width }) => width)).toEqual([96, 64]);
});

describe('options', () => {
  test('reach the format and the decoders', async () => {
    const file = await fixture('edit.mp4');
    await using whole = await openInput(file, { options: { ignore_editlist: true, fflags: ['genpts'] } });
    expect(await collect(whole.decode('video'), numberOf)).toEqual(range(25, 100));
    await using keys = await openInput(await fixture('id.mp4'), { streamOptions: { v: { skip_frame: 'nokey' } } });
    expect(await collect(keys.decode('video'), numberOf)).toEqual([0, 25, 50, 75]);
    expect(await collect(keys.decode('video', { options: { skip_frame: 'default' } }))).toHaveLength(100);
  });

  test('that nothing consumes are errors that name the nearest', async () => {
    const file = await fixture('id.mp4');
    await expect(openInput(file, { options: { ignore_editlst: 1 } })).rejects.toThrow(
      'Did you mean "ignore_editlist"?',
    );
    await expect(openInput(file, { fromat: 'mp4' })).rejects.toThrow('Did you mean "format"?');
    await expect(openInput(file, { options: { probesize: 'lots' } })).rejects.toThrow('probesize');
    await using input = await openInput(file);
    expect(() => input.decode('video', { options: { treads: 1 } })).toThrow('Did you mean "threads"?');
  });

  test('probe: false reads only the header', async () => {
    await using input = await openInput(await fixture('id.mp4'), { probe: false });
    expect(input.streams.video[0]).toMatchObject({ width: 64, format: undefined });
    expect(numberOf(await input.frameAt(2))).toBe(50);
  });
});

describe('damage', () => {
  test('a file that is cut short gives what it has, and says so', async () => {
    const warnings = [];
    await using input = await openInput(await fixture('short.mp4'), { onLog: ({ message }) => warnings.push(message) });
    const { length } = await collect(input.decode('video'));
    expect([length > 40, length < 70]).toEqual([true, true]);
    expect(input.damage).toContainEqual(expect.objectContaining({ kind: 'truncated' }));
    expect(warnings).toContain('The input is cut short');
  });

  test('a frame that was cut off is a typed error', async () => {
    for (const ask of [(input) => input.frameAtIndex(99), (input) => input.frameAt(3.96)]) {
      await using input = await openInput(await fixture('short.mp4'));
      await expect(ask(input)).rejects.toMatchObject({ name: 'InvalidDataError', code: 'truncated' });
    }
  });

  test.each(['short.mp4', 'delay.mkv'])(
    'strict makes a cut %s an error, from bytes and from a stream',
    async (name) => {
      const whole = readFileSync(await fixture(name));
      const bytes = whole.subarray(0, whole.length * 0.9);
      for (const source of [bytes, Readable.from([bytes])]) {
        await using input = await openInput(source, { strict: true, probe: false });
        await expect(collect(input.demux())).rejects.toMatchObject({ code: 'truncated' });
      }
    },
  );

  test('decoding gets past bad data', async () => {
    const file = path.join(tempFolder(), 'bad.mp4');
    await ffmpeg(['-i', await fixture('fast.mp4'), '-c:v', 'mpeg4', '-q', '2', '-movflags', 'faststart', file]);
    const bytes = readFileSync(file);
    writeFileSync(file, bytes.fill(0x55, bytes.length >> 1, (bytes.length >> 1) + 30_000));
    await using input = await openInput(file);
    expect((await collect(input.decode('video'))).length).toBeGreaterThan(90);
    expect(input.damage).toContainEqual(expect.objectContaining({ kind: 'corrupt', stream: 0 }));
    await using strict = await openInput(file, { strict: true });
    await expect(collect(strict.decode('video'))).rejects.toMatchObject({ code: 'invalid-data' });
  });
});

test("an error has the caller's stack", async () => {
  async function myOwnFunction() {
    await openInput(new Uint8Array(100));
  }
  expect((await myOwnFunction().catch((error) => error)).stack).toContain('myOwnFunction');
});
