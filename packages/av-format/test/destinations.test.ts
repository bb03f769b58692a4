import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { openInput, openOutput } from 'av-format';
import { ffmpeg, ffprobe, fixture, tempFolder } from 'test-support';
import { describe, expect, test } from 'vitest';
import { bytesOf, collect, frameNumbers, md5, range, remux, serve } from './helpers.js';

const ALL = range(0, 100);
const SEGMENT = /[\w/-]+\.(ts|m4s|mp4)\b/g;
const clip = () => fixture('id.mp4');
const isIndexFirst = (bytes) => bytes.indexOf('moov') < bytes.indexOf('mdat');

describe('a path', () => {
  test('keeps its older file until the output is finished', async () => {
    const folder = tempFolder();
    const file = path.join(folder, 'out.mp4');
    writeFileSync(file, 'older');
    chmodSync(file, 0o640);
    {
      await using input = await openInput(await clip());
      await using output = await openOutput(file);
      await output.addStream(input.streams[0]).writeAll(input.demux(input.streams[0]));
      expect(`${readFileSync(file)}`).toBe('older');
    }
    expect([readdirSync(folder), `${readFileSync(file)}`]).toEqual([['out.mp4'], 'older']);
    await remux(await clip(), await openOutput(file, { options: { movflags: ['faststart'] } }));
    expect([await frameNumbers(file), isIndexFirst(readFileSync(file))]).toEqual([ALL, true]);
    expect(statSync(file).mode & 0o777).toBe(0o640);
  });

  test('may be the input, also through a link', async () => {
    const [file, link] = ['in.mkv', 'link.mkv'].map(
      (
        (folder) => (name) =>
          path.join(folder, name)
      )(tempFolder()),
    );
    await remux(await clip(), await openOutput(file));
    symlinkSync(file, link);
    await remux(file, await openOutput(link, { metadata: { title: 'New' } }));
    expect([lstatSync(link).isSymbolicLink(), (await ffprobe(file)).format.tags.title]).toEqual([true, 'New']);
    expect(await frameNumbers(file)).toEqual(ALL);
  });

  test.each([
    ['a.m3u8', { hls_time: 1, hls_playlist_type: 'event' }, 5],
    ['b.m3u8', { hls_time: 1, hls_segment_type: 'fmp4' }, 6],
    ['c.mpd', { seg_duration: 2 }, 7],
  ])('gets all the files of %s or none', async (name, options, count) => {
    const folder = tempFolder();
    const file = path.join(folder, name);
    {
      await using input = await openInput(await clip());
      await using output = await openOutput(file, { options });
      await output.addStream(input.streams[0]).writeAll(input.demux(input.streams[0]));
    }
    expect(readdirSync(folder)).toEqual([]);
    const { files } = await remux(await clip(), await openOutput(file, { options }));
    expect(files.map((it) => path.basename(it)).sort()).toEqual(readdirSync(folder).sort());
    expect([files.length >= count, files.at(-1)]).toEqual([true, file]);
    expect(await frameNumbers(file)).toEqual(ALL);
  });

  test('stages the files that options name', async () => {
    const folder = tempFolder();
    const options = { segment_time: 2, segment_list: path.join(folder, 'list.m3u8') };
    await remux(
      await clip(),
      await openOutput({ pattern: path.join(folder, 'part%d.ts') }, { format: 'segment', options }),
    );
    expect(readdirSync(folder).sort()).toEqual(['list.m3u8', 'part0.ts', 'part1.ts']);
    expect(await frameNumbers(options.segment_list)).toEqual(ALL);
  });

  test('for one picture refuses a second', async () => {
    const folder = tempFolder();
    await using input = await openInput(await clip());
    await using output = await openOutput(path.join(folder, 'still%d.png'));
    await expect(output.addStream('png').writeAll(input.decode('video'))).rejects.toThrow('pattern');
    expect(readdirSync(folder)).toEqual([]);
  });

  test('can be written in place', async () => {
    const file = path.join(tempFolder(), 'out.ts');
    await using input = await openInput(await clip());
    await using output = await openOutput(file, { inPlace: true });
    output.addStream(input.streams[0]);
    await output.start();
    expect(readdirSync(path.dirname(file))).toEqual(['out.ts']);
  });
});

test('memory and a positional writer get an ordinary MP4', async () => {
  const options = { format: 'mp4', options: { movflags: ['faststart'] } };
  const { bytes, isFragmented } = await remux(await clip(), await openOutput({ memory: true }, options));
  expect([await frameNumbers(bytes), isIndexFirst(bytes), isFragmented]).toEqual([ALL, true, false]);

  const space = Buffer.alloc(1 << 20);
  const write = (part, position) => space.set(part, position);
  const { size } = await remux(await clip(), await openOutput({ write }, { format: 'mp4' }));
  expect(await frameNumbers(space.subarray(0, size))).toEqual(ALL);
});

describe('a stream', () => {
  describe.each([
    ['Node', (stream) => stream],
    ['web', (stream) => Writable.toWeb(stream)],
  ])('of %s', (_, adapt) => {
    test.each(['id.mp4', 'late.ts'])('gets a fragmented MP4 of %s that plays', async (name) => {
      const stream = new PassThrough();
      const received = buffer(stream);
      const result = await remux(await fixture(name), await openOutput(adapt(stream), { format: 'mp4' }));
      expect([result.isFragmented, result.size]).toEqual([true, (await received).length]);
      expect(await frameNumbers(await received)).toEqual(ALL);
      const file = path.join(tempFolder(), 'received.mp4');
      writeFileSync(file, await received);
      const sound = await ffmpeg(['-xerror', '-i', file, '-vn', '-f', 's16le', '-']);
      expect(sound.length / 96_000).toBeCloseTo(4, 0);
    });
  });

  test("gets Matroska with a broadcast's AAC", async () => {
    const [source, stream] = [await fixture('late.ts'), new PassThrough()];
    const [received] = await Promise.all([buffer(stream), remux(source, await openOutput(stream, { format: 'mkv' }))]);
    const sound = async (from) => {
      await using input = await openInput(from);
      return await collect(input.decode('audio'), ({ planes }) => md5(bytesOf(planes[0])));
    };
    expect(await sound(received)).toEqual(await sound(source));
  });

  test('holds the writer back', async () => {
    let taken = 0;
    await using input = await openInput({ device: 'lavfi', name: 'color=s=640x480' });
    await using output = await openOutput(new Writable({ write() {} }), { format: 'nut' });
    async function* counted() {
      for await (const packet of input.demux()) yield [packet, taken++][0];
    }
    const writing = output
      .addStream(input.streams[0])
      .writeAll(counted())
      .catch((error) => error);
    await new Promise((resolve) => setTimeout(resolve, 500));
    expect(taken).toBeLessThan(10);
    await output.close();
    expect(await writing).toMatchObject({ code: 'closed' });
  });

  test('that throws gives one rejection with that cause', async () => {
    const cause = new Error('disk on fire');
    const sink = new Writable({ write: (_chunk, _encoding, done) => done(cause) });
    await expect(remux(await clip(), await openOutput(sink, { format: 'nut' }))).rejects.toMatchObject({
      code: 'io',
      cause,
    });
    expect(sink.writableFinished).toBe(false);
  });

  test('never finishes if the source throws halfway', async () => {
    const cause = new Error('camera unplugged');
    const sink = new PassThrough().resume();
    await using input = await openInput(await clip());
    await using output = await openOutput(sink, { format: 'nut' });
    async function* failing() {
      yield* (await collect(input.demux('video'))).slice(0, 50);
      throw cause;
    }
    await expect(output.addStream(input.streams[0]).writeAll(failing())).rejects.toBe(cause);
    await expect(output.finish()).rejects.toBe(cause);
    expect([sink.writableFinished, sink.errored]).toEqual([false, cause]);
  });
});

describe('a callback', () => {
  test.each([
    ['index.m3u8', { hls_time: 1, hls_list_size: 0, hls_segment_filename: 'parts/%d.ts', hls_base_url: 'parts/' }],
    ['index.m3u8', { hls_time: 1, hls_list_size: 0, hls_segment_type: 'fmp4' }],
    ['index.mpd', { seg_duration: 1, use_template: false }],
  ])('gets each file of %s before a playlist names it', async (name, options) => {
    const files = new Map();
    const early = [];
    const onFile = async (file, bytes) => {
      await new Promise(setImmediate);
      const named = file === name ? (`${bytes}`.match(SEGMENT) ?? []) : [];
      early.push(...named.filter((segment) => !files.has(segment) && !segment.startsWith('init')));
      files.set(file, bytes);
    };
    await remux(await clip(), await openOutput({ name, onFile }, { options }));
    expect(early).toEqual([]);
    const named = `${files.get(name)}`.match(SEGMENT);
    const video = named.filter((segment) => !segment.includes('stream1')).map((segment) => files.get(segment));
    expect(await frameNumbers(Buffer.concat(video))).toEqual(ALL);
  });

  test('gets numbered pictures', async () => {
    const names = [];
    await using input = await openInput(await clip());
    await using output = await openOutput({ name: '%02d.png', onFile: (name) => names.push(name) });
    await output.addStream('video').writeAll(input.decode('video', { to: 0.12 }));
    await output.finish();
    expect(names).toEqual(['01.png', '02.png', '03.png']);
  });

  test('that throws fails the output, and is not called again', async () => {
    const cause = new Error('bucket is full');
    let calls = 0;
    const onFile = () => Promise.reject([cause, calls++][0]);
    const output = await openOutput({ name: 'a.m3u8', onFile }, { options: { hls_time: 1 } });
    await expect(remux(await clip(), output)).rejects.toMatchObject({ cause });
    expect(calls).toBe(1);
  });
});

test('a URL gets its bytes by the protocol', async () => {
  const uploads = [];
  const url = await serve((request, response) => {
    uploads.push(
      buffer(request)
        .then((body) => [request.method, body])
        .finally(() => response.end()),
    );
  });
  const result = await remux(
    await clip(),
    await openOutput(new URL('a.mp4', url), { protocolOptions: { method: 'PUT' } }),
  );
  await expect.poll(() => uploads.length, { timeout: 60_000 }).toBe(1);
  const [method, body] = await uploads[0];
  expect([method, result.isFragmented, await frameNumbers(body)]).toEqual(['PUT', true, ALL]);
  const misspelt = await openOutput(new URL('b.ts', await serve(() => {})), { protocolOptions: { metod: 'PUT' } });
  await expect(remux(await clip(), misspelt)).rejects.toThrow('Did you mean "method"?');
});
