import { createReadStream, openAsBlob } from 'node:fs';
import { copyFile, readdir, readFile, symlink } from 'node:fs/promises';
import path from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import * as av from 'av-convert';
import { joinPieces, runPiece, splitConvert } from 'av-convert/internal';
import { filter } from 'av-filter';
import { AbortError, InvalidArgumentError, IoError, type LogEntry, NotFoundError, Rational } from 'av-util';
import { collect, ffprobe, fixture, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { ENDLESS, untilWriting } from './support.js';

const isolate = true;
const memory = { memory: true } as const;
const nut = { format: 'nut', formatOptions: { fflags: '+bitexact' } };
const [video, sound, subtitles] = await Promise.all([fixture('id.mp4'), fixture('art.mp3'), fixture('subs.srt')]);

async function filesOf(run: (destination: av.FileCallback) => PromiseLike<object>): Promise<object> {
  const files: [string, Uint8Array][] = [];
  return { result: await run({ onFile: (...file) => files.push(file) }), files };
}

const plan: av.Plan = {
  version: 1,
  inputs: [{}],
  outputs: [{ format: 'nut', streams: [{ source: { kind: 'copy', from: { input: 0, stream: 0 } } }] }],
};

const JOBS: Record<string, (options: av.IsolateOptions) => PromiseLike<unknown>> = {
  probe: (options) => av.probe(video, { measure: true, ...options }),
  readTags: (options) => av.readTags(sound, options),
  writeTags: (options) => av.writeTags(sound, { set: { title: 'x' }, explain: true, ...options }),
  convert: async (options) =>
    av.convert(pathToFileURL(video), memory, {
      ...nut,
      video: { codec: 'rawvideo', frameRate: new Rational(5), filters: [filter('hflip')] },
      subtitles: { source: createReadStream(subtitles), burn: false },
      ...options,
      format: 'matroska',
    }),
  cut: (options) => av.cut(video, memory, { from: 1, to: 2, ...nut, ...options }),
  join: async (options) => av.join([video, await openAsBlob(video)], memory, { ...nut, ...options }),
  thumbnail: (options) => av.thumbnail(video, memory, options),
  thumbnails: (options) => av.thumbnails(video, memory, { count: 2, ...options }),
  contactSheet: (options) => av.contactSheet(video, memory, { count: 2, ...options }),
  spriteSheet: (options) => filesOf((to) => av.spriteSheet(video, to, options)),
  waveform: (options) => av.waveform(sound, memory, { width: 64, height: 16, ...options }),
  packageMedia: (options) => filesOf((to) => av.packageMedia(sound, to, options)),
  runPlan: (options) => av.runPlan(plan, { inputs: [createReadStream(video)], outputs: [memory], ...options }),
};

test('every function is tried below', () => {
  const functions = Object.keys(av).filter((name) => /^[a-z]/.test(name));
  expect(Object.keys(JOBS).sort()).toEqual(functions.sort());
});

test.each(Object.entries(JOBS))('%s gives the same result in a child', async (_, run) => {
  expect(await run({ isolate })).toStrictEqual(await run({}));
});

test('a job in chunks runs in a child', async () => {
  const file = path.join(tempFolder(), 'out.mp4');
  const { chunks } = await av.convert(video, file, { video: { codec: 'libx264' }, chunks: 2, isolate });
  expect(chunks).toHaveLength(2);
  expect((await av.probe(file, { measure: true })).video?.frameCount).toBe(100);
});

test('the steps that a cluster takes run in a child', async () => {
  const folder = tempFolder();
  const [destination, pieceAt] = [path.join(folder, 'out.mp4'), (id: string) => path.join(folder, id)];
  const options = { video: { codec: 'libx264' }, untrusted: true };
  const split = await splitConvert(video, destination, { ...options, chunks: 2 });
  const records = [];
  for (const piece of split.pieces) records.push(await runPiece(piece, video, pieceAt(piece.id), { isolate }));
  const open = ({ id }: { id: string }) => createReadStream(pieceAt(id));
  expect((await joinPieces(split, records, { source: video, destination, open }, options)).chunks).toHaveLength(2);
  expect((await av.probe(destination, { measure: true })).video?.frameCount).toBe(100);
});

test('every kind of source is read', async () => {
  const bytes = await readFile(await fixture('tail.mp4'));
  const reader = { size: bytes.length, read: (at: number, length: number) => bytes.subarray(at, at + length) };
  const generate = async function* () {
    yield bytes;
  };
  const sources = [new Uint8Array(bytes).buffer, new Blob([bytes]), reader, Readable.from([bytes]), generate()];
  for (const source of [bytes, ...sources, new Blob([bytes]).stream()]) {
    expect((await av.probe(source, { isolate, measure: true })).video?.frameCount).toBe(100);
  }
});

test('every kind of destination is written', async () => {
  const { bytes = Buffer.alloc(0) } = await av.convert(video, memory, nut);
  const file = path.join(tempFolder(), 'out.nut');
  expect((await av.convert(video, path.relative('.', file), { ...nut, isolate })).files).toHaveLength(1);
  expect((await readFile(file)).equals(bytes)).toBe(true);

  const [node, web] = [new PassThrough(), new TransformStream()];
  const received = Promise.all([buffer(node), buffer(web.readable)]);
  for (const stream of [node, web.writable]) await av.convert(video, stream, { ...nut, isolate });
  for (const copy of await received) expect(copy.equals(bytes)).toBe(true);

  const store = Buffer.alloc(bytes.length);
  await av.convert(video, { write: (part, position) => store.set(part, position) }, { ...nut, isolate });
  expect(store.equals(bytes)).toBe(true);
});

test('a destination that takes nothing holds the job back, and an abort ends both', async () => {
  const controller = new AbortController();
  const stuck = new Writable({ highWaterMark: 1, write() {} });
  const options = { ...nut, video: { codec: 'rawvideo' }, signal: controller.signal, isolate };
  const job = av.convert(ENDLESS, stuck, options);
  let reports = 0;
  for await (const _ of job) if (stuck.writableLength > 0 && ++reports === 5) break;
  expect(stuck.writableLength).toBeLessThanOrEqual(256 << 10);
  const reason = { why: 'enough' };
  controller.abort(reason);
  const error = await job.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(AbortError);
  expect(Object(error).cause).toBe(reason);
  expect([stuck.destroyed, stuck.writableFinished]).toEqual([true, false]);
});

test('progress and logs arrive', async () => {
  const lines: LogEntry[] = [];
  const onLog = (entry: LogEntry) => void lines.push(entry);
  const job = av.convert(video, memory, { ...nut, video: { codec: 'libx264' }, logLevel: 'info', onLog, isolate });
  const progress = await collect(job);
  expect(progress.at(-1)).toMatchObject({ fraction: 1, time: expect.closeTo(4, 0), bytes: (await job).size });
  expect(lines).toContainEqual(expect.objectContaining({ source: 'libx264', level: 'info' }));
});

test('stop finishes the output', async () => {
  const file = path.join(tempFolder(), 'out.mp4');
  const job = av.convert(ENDLESS, file, { isolate });
  await untilWriting(job);
  job.stop();
  expect(await job).toMatchObject({ stopped: true, files: [file] });
  expect((await ffprobe(file)).streams).toHaveLength(1);
});

test('errors keep their class, code and fields', async () => {
  const failures = (options: av.IsolateOptions) =>
    Promise.all(
      [
        av.probe(path.join(path.dirname(video), 'missing.mp4'), options),
        av.convert(video, memory, { vidoe: false, ...options } as never),
        av.probe(Buffer.from('not media'), options),
        av.probe(42 as never, options),
      ].map((job) => job.catch((thrown) => thrown)),
    );
  const [there, here] = [await failures({ isolate }), await failures({})];
  expect(there[0]).toBeInstanceOf(NotFoundError);
  expect(there[1]).toBeInstanceOf(InvalidArgumentError);
  const parts = (error: Error) => [error.constructor, error.message, { ...error }];
  expect(there.map(parts)).toEqual(here.map(parts));
});

test('what a source or a sink throws is the cause itself', async () => {
  const cause = new RangeError('broken');
  const fail = () => {
    throw cause;
  };
  const sink = new Writable({ write: (_chunk, _encoding, done) => done(cause) });
  const jobs = [
    () => av.probe({ size: 1000, read: fail }, { isolate }),
    () => av.convert(video, sink, { ...nut, isolate }),
    () => av.spriteSheet(video, { onFile: fail }, { isolate }),
  ];
  for (const start of jobs) {
    const error = await start().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(IoError);
    expect(error.cause).toBe(cause);
  }
  const missing = createReadStream(path.join(tempFolder(), 'missing'));
  await expect(av.probe(missing, { isolate })).rejects.toMatchObject({ code: 'io', cause: { code: 'ENOENT' } });
});

test('a stream of the output file is known for that file', async () => {
  const folder = tempFolder();
  const [file, link] = [path.join(folder, 'a.mp4'), path.join(folder, 'b.mp4')];
  await Promise.all([copyFile(video, file), symlink(file, link)]);
  await expect(av.convert(createReadStream(file), link, { overwrite: true, isolate })).rejects.toThrow('same file');
  expect(await readdir(folder)).toEqual(['a.mp4', 'b.mp4']);
});

test('wrong settings are refused', async () => {
  const loop: Record<string, unknown> = {};
  loop.self = loop;
  const wrong = [{ isolate: 'yes' }, { isolate: { maxMemory: 512 } }, { isolate, input: loop }];
  for (const options of wrong) await expect(av.probe(video, options as never)).rejects.toThrow(InvalidArgumentError);
  await expect(av.probe(video, { isolate: { maxMemroy: 1 } } as never)).rejects.toThrow('maxMemory');
  await expect(av.probe(video, { isolate, signal: AbortSignal.abort() })).rejects.toThrow(AbortError);
});
