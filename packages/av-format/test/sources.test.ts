import { copyFileSync, createReadStream, openAsBlob, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { openInput } from 'av-format';
import { ffmpeg, fixture, tempFolder } from 'test-support';
import { describe, expect, test } from 'vitest';
import { collect, frameNumbers, numberOf, range, serve } from './helpers.js';

function reader(bytes, longest = Number.POSITIVE_INFINITY) {
  return { size: bytes.length, read: async (at, length) => bytes.subarray(at, at + Math.min(length, longest)) };
}

const SOURCES = {
  'a file URL': pathToFileURL,
  bytes: (file) => readFileSync(file),
  'an ArrayBuffer': (file) => new Uint8Array(readFileSync(file)).buffer,
  'a Blob': (file) => openAsBlob(file),
  'a Node stream': (file) => createReadStream(file, { highWaterMark: 4099 }),
  'a web stream': (file) => Readable.toWeb(createReadStream(file)),
  'an async iterable': async function* (file) {
    const bytes = readFileSync(file);
    yield* [bytes.subarray(0, 3), bytes.subarray(3, 3), bytes.subarray(3)];
  },
  'a reader': (file) => reader(readFileSync(file)),
  'a reader that gives less than asked': (file) => reader(readFileSync(file), 1000),
};

describe.each(Object.entries(SOURCES))('from %s', (_, sourceOf) => {
  test.each(['tail.mp4', 'fast.mp4', 'late.ts'])('%s has 100 frames', async (name) => {
    await using input = await openInput(await sourceOf(await fixture(name)));
    expect(await collect(input.decode('video'))).toHaveLength(100);
    expect(input.damage).toEqual([]);
  });
});

test.each([
  ['a.gif', 'video', ['-an']],
  ['a.caf', 'audio', ['-vn', '-c', 'alac']],
])('%s, whose demuxer seeks, can come as a stream', async (name, type, codec) => {
  const file = path.join(tempFolder(), name);
  await ffmpeg(['-i', await fixture('id.mp4'), ...codec, file]);
  await using streamed = await openInput(createReadStream(file));
  await using stored = await openInput(file);
  expect((await collect(streamed.decode(type))).length).toBe((await collect(stored.decode(type))).length);
});

test('a stream whose index comes first is decoded before it has ended', async () => {
  const bytes = readFileSync(await fixture('fast.mp4'));
  const stream = new PassThrough();
  stream.write(bytes.subarray(0, bytes.length * 0.9));
  await using input = await openInput(stream);
  expect(input.isSeekable).toBe(false);
  expect((await input.decode('video').next()).value.width).toBe(320);
});

test('a stream that must be stored has a limit', async () => {
  const stream = createReadStream(await fixture('tail.mp4'));
  await expect(openInput(stream, { spoolLimit: 1000 })).rejects.toMatchObject({ code: 'limit-exceeded' });
  expect(stream.destroyed).toBe(true);
});

test.each([
  ['a file', (file) => file],
  ['a stream', (file) => createReadStream(file)],
])('sequences from %s that are made together each get everything', async (_, sourceOf) => {
  await using input = await openInput(sourceOf(await fixture('late.ts')));
  const [video, audio, again] = [input.decode('video'), input.demux('audio'), input.decode('video')];
  expect(await collect(video, numberOf)).toEqual(range(0, 100));
  expect((await collect(audio)).length).toBeGreaterThan(180);
  expect(await collect(again, numberOf)).toEqual(range(0, 100));
});

test('a sequence that is never read from a stream fails, and holds up no other', async () => {
  const picture = Buffer.alloc(1024 * 1024);
  const options = { format: 'rawvideo', options: { video_size: '1024x1024', pixel_format: 'gray' } };
  await using input = await openInput(Readable.from(Array(80).fill(picture)), options);
  const [read, neglected] = [input.demux(), input.demux()];
  expect(await collect(read, (packet) => packet.close())).toHaveLength(80);
  await expect(neglected.next()).rejects.toMatchObject({ code: 'limit-exceeded' });
});

test('a stream is read no faster than its frames are taken', async () => {
  let produced = 0;
  const endless = async function* () {
    for (; ; produced++) yield Buffer.alloc(256 * 256);
  };
  const options = { format: 'rawvideo', options: { video_size: '256x256', pixel_format: 'gray' } };
  await using input = await openInput(endless(), options);
  await input.decode('video').next();
  await new Promise((resolve) => setTimeout(resolve, 300));
  expect(produced).toBeLessThan(500);
});

test('a file can be removed once it is open', async () => {
  const file = path.join(tempFolder(), 'upload');
  copyFileSync(await fixture('id.mp4'), file);
  await using input = await openInput(file);
  rmSync(file);
  for (const _ of [1, 2]) expect(await collect(input.decode('video'), numberOf)).toEqual(range(0, 100));
});

test('reads a pattern, a raw URL and a playlist on disk', async () => {
  const [folder, clip] = [tempFolder(), await fixture('id.mp4')];
  await ffmpeg([
    '-i',
    clip,
    '-frames:v',
    '5',
    path.join(folder, '%02d.png'),
    '-c',
    'copy',
    path.join(folder, 'a.m3u8'),
  ]);
  expect(await frameNumbers({ pattern: path.join(folder, '%02d.png') })).toHaveLength(5);
  expect(await frameNumbers(path.join(folder, 'a.m3u8'))).toEqual(range(0, 100));
  const part = await fixture('small.ts');
  expect(await frameNumbers({ url: `concat:${part}|${part}` })).toHaveLength(50);
});

describe('over HTTP', () => {
  test('seeks by ranges, and sends headers', async () => {
    const bytes = readFileSync(await fixture('id.mp4'));
    const tokens = new Set();
    const url = await serve((request, response) => {
      const from = Number(/\d+/.exec(request.headers.range));
      tokens.add(request.headers.authorization);
      response.writeHead(206, { 'content-range': `bytes ${from}-${bytes.length - 1}/${bytes.length}` });
      response.end(bytes.subarray(from));
    });
    await using input = await openInput(url, { protocolOptions: { headers: { Authorization: 'Bearer a:b' } } });
    expect(numberOf(await input.frameAt(3))).toBe(75);
    expect(await collect(input.decode('video'), numberOf)).toEqual(range(0, 100));
    expect([...tokens]).toEqual(['Bearer a:b']);
  });

  test('finds frames in HLS from a server with no ranges', async () => {
    const folder = tempFolder();
    await ffmpeg(['-i', await fixture('id.mp4'), '-c', 'copy', '-hls_time', '1', path.join(folder, 'a.m3u8')]);
    const url = await serve((request, response) => response.end(readFileSync(path.join(folder, request.url))));
    await using input = await openInput(new URL('a.m3u8', url));
    expect(await collect([3.2, 1, 2.4], async (time) => numberOf(await input.frameAt(time)))).toEqual([80, 25, 60]);
  });

  test('a header cannot start another', async () => {
    const url = await serve((_, response) => response.end());
    await expect(openInput(url, { protocolOptions: { headers: { A: '1\r\nB: 2' } } })).rejects.toThrow('one line');
  });

  test('an error names the URL but not its password', async () => {
    const url = await serve((_, response) => response.writeHead(404).end());
    Object.assign(url, { username: 'me', password: 'secret' });
    const error = await openInput(url).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'not-found', file: `http://me@${url.host}/` });
    expect(error.message).not.toContain('secret');
  });

  test('opening times out', async () => {
    const url = await serve(() => {});
    await expect(openInput(url, { openTimeout: '200ms' })).rejects.toMatchObject({ code: 'timeout' });
  });

  test('reading times out', async () => {
    const bytes = readFileSync(await fixture('fast.mp4'));
    const url = await serve((_, response) => response.write(bytes.subarray(0, bytes.length * 0.9)));
    await using input = await openInput(url, { readTimeout: 0.2 });
    await expect(collect(input.demux())).rejects.toMatchObject({ code: 'timeout' });
  });
});

test('opening a silent stream times out, or is aborted', async () => {
  await expect(openInput(new PassThrough(), { openTimeout: 0.1 })).rejects.toMatchObject({ code: 'timeout' });
  const controller = new AbortController();
  // A read that nothing refers to may be collected, which fails the call before the signal does.
  const silence = new Promise(() => {});
  const opening = openInput({ size: 1e6, read: () => silence }, { signal: controller.signal });
  setTimeout(() => controller.abort(), 50);
  await expect(opening).rejects.toMatchObject({ code: 'aborted' });
});

test('bytes and streams open nothing else', async () => {
  const folder = tempFolder();
  const canary = path.join(folder, 'canary.ts');
  copyFileSync(await fixture('small.ts'), canary);
  let requests = 0;
  const url = await serve((_, response) => response.end(String(requests++)));
  const playlist = (target) => `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n${target}\n#EXT-X-ENDLIST\n`;
  const lists = [
    [playlist(canary), 'hls'],
    [playlist(`${url}canary.ts`), 'hls'],
    [`ffconcat version 1.0\nfile '${canary}'\n`, 'concat'],
    [`movie=${canary}`, 'lavfi'],
  ];
  for (const [text, format] of lists) {
    for (const source of [() => Buffer.from(text), () => Readable.from([Buffer.from(text)])]) {
      await expect(openInput(source())).rejects.toThrow('Cannot open the input');
      await expect(openInput(source(), { format })).rejects.toThrow(/opens other files|device/);
    }
  }
  expect(requests).toBe(0);
});

test('says what is wrong with a source', async () => {
  const folder = tempFolder();
  const [missing, text] = [path.join(folder, 'missing.mp4'), path.join(folder, 'text.mp4')];
  writeFileSync(text, 'not a video');
  await expect(openInput(missing)).rejects.toMatchObject({ name: 'NotFoundError', file: missing });
  await expect(openInput(text)).rejects.toMatchObject({ code: 'invalid-data', message: expect.stringContaining(text) });
  await expect(openInput(folder)).rejects.toThrow('directory');
  await expect(openInput(new Uint8Array())).rejects.toMatchObject({ code: 'invalid-data' });
  await expect(openInput(5)).rejects.toThrow('Expected a path, URL, bytes, Blob, stream or { size, read } for source');
  await expect(openInput(Readable.from(['text']))).rejects.toThrow('Expected a Uint8Array');
  await expect(openInput({ size: 9, read: () => new Uint8Array() })).rejects.toThrow('no bytes at position 0 of 9');
});
