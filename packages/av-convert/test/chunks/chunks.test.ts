import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { convert } from 'av-convert';
import { ffmpeg, ffprobe, fixture } from 'test-support';
import { describe, expect, it, vi } from 'vitest';
import { chooseBoundaries } from '../../src/chunks/boundaries.js';
import {
  actions,
  converted,
  cues,
  decodingErrors,
  expectNear,
  frameNumbers,
  frameTimes,
  made,
  reasons,
  sound,
  temp,
} from '../inspect.js';
import { H264, listed, range, videoChunks, watched } from './support.js';

/** All that ffprobe says of a file, but for what follows from the number of its bytes, and where each packet lies. */
async function outline(file) {
  const entries = 'packet=stream_index,pts';
  const { streams, format, chapters, packets } = await ffprobe(file, [
    '-show_streams',
    '-show_format',
    '-show_chapters',
    '-show_entries',
    entries,
  ]);
  const times = streams.map(({ index }) =>
    packets
      .flatMap(({ stream_index, pts }) => (stream_index === index && pts !== undefined ? [pts] : []))
      .sort((a, b) => a - b),
  );
  const { format_name, start_time, duration, tags } = format;
  // x265's header holds its settings as text only when it is whole.
  const plain = streams.map(({ bit_rate, max_bit_rate, extradata_size, ...stream }) => stream);
  return { streams: plain, format: { format_name, start_time, duration, tags }, chapters, times };
}

async function expectSameAsWhole(input, name, options, chunks = 4) {
  const [whole, chunked] = await Promise.all([
    converted(input, name, options),
    converted(input, name, { ...options, chunks }),
  ]);
  expect(chunked.result.notes).toEqual(whole.result.notes);
  expect(chunked.result.streams).toEqual(whole.result.streams);
  expect(videoChunks(chunked.result).length).toBeGreaterThan(1);
  expect(await outline(chunked.file)).toEqual(await outline(whole.file));
  expect(readdirSync(path.dirname(chunked.file))).toEqual([name]);
  return { whole, chunked };
}

const checksums = async (file) =>
  (await ffmpeg(['-i', file, '-map', '0:v:0', '-fps_mode', 'passthrough', '-f', 'framecrc', '-'])).toString();

describe('seams', () => {
  it('keeps each frame of a variable rate at its time', async () => {
    const { file, result } = await converted('vfr.mp4', 'out.mp4', { video: H264, chunks: 7 });
    const numbers = range(0, 100).filter((number) => number < 50 || number % 5 === 0);
    expect(videoChunks(result)).toHaveLength(7);
    expect(await frameNumbers(file)).toEqual(numbers);
    expectNear(
      await frameTimes(file),
      numbers.map((number) => number / 25),
      0.001,
    );
    expect(await decodingErrors(file)).toBe('');
  });

  it.each(['id.mp4', 'open.mp4'])('joins 12 chunks of %s that finish out of order', async (name) => {
    const file = temp('out.mp4');
    const folder = `${file}.chunks`;
    let order = [];
    let isHolding = false;
    // The first chunk to read waits until all the others are done.
    const source = watched(await fixture(name), async () => {
      if (isHolding || !existsSync(folder)) return;
      isHolding = true;
      await vi.waitUntil(() => listed(folder).length === 11, { timeout: 120_000 });
      order = listed(folder);
    });
    const result = await convert(source, file, { video: H264, chunks: 12, concurrency: 2, strict: true });
    expect(order).toContain('v0-0011');
    expect(videoChunks(result).reduce((sum, { frames }) => sum + frames, 0)).toBe(100);
    expect(await frameNumbers(file)).toEqual(range(0, 100));
    expectNear(
      await frameTimes(file),
      range(0, 100).map((number) => number / 25),
      0.001,
    );
    expect(await decodingErrors(file)).toBe('');
  });

  it.each([
    ['aac', 'out.mp4'],
    ['opus', 'out.mkv'],
    ['flac', 'out.mkv'],
  ])('encodes sound once, so that %s has the very samples of a whole conversion', async (codec, name) => {
    const input = await made('-i @id.mp4 -i @tone.wav -map 0:v -map 1:a -c copy', 'tone.mkv');
    const { whole, chunked } = await expectSameAsWhole(input, name, { video: H264, audio: { codec } });
    expect(chunked.result.chunks.filter(({ type }) => type === 'audio')).toHaveLength(1);
    const [ours, theirs] = await Promise.all([sound(chunked.file), sound(whole.file)]);
    expect(Buffer.from(ours.buffer).equals(Buffer.from(theirs.buffer))).toBe(true);
  });

  it('leaves sound alone in one piece', async () => {
    const { file, result } = await converted('tone.wav', 'out.flac', { chunks: 12 });
    expect(result.chunks).toEqual([]);
    expect(reasons(result)).toEqual(['not-split']);
    const [ours, theirs] = await Promise.all([sound(file), sound(await fixture('tone.wav'))]);
    expect(Buffer.from(ours.buffer).equals(Buffer.from(theirs.buffer))).toBe(true);
  });

  // FFV1 loses nothing, so any picture that a seam changed would show.
  it.each([
    ['a late start', 'late.ts', {}],
    ['an edit list', 'edit.mp4', {}],
    ['no index', 'live.webm', {}],
    ['a change of size', 'resize.ts', {}],
    ['open H.264 GOPs', '-i @numbered.y4m -c:v libx264 -x264-params keyint=12:open-gop=1:b-adapt=0 in.ts', {}],
    ['intra refresh', '-i @tail.mp4 -s 128x96 -c:v libx264 -x264-params keyint=12:intra-refresh=1 in.mkv', {}],
    ['B-frames in AVI', '-i @numbered.y4m -c:v mpeg4 -bf 2 in.avi', {}],
    [
      'fields in a program stream',
      '-i @tail.mp4 -s 128x96 -c:v mpeg2video -bf 2 -flags +ildct+ilme in.mpg',
      { deinterlace: true },
    ],
    ['a higher rate', 'vfr.mp4', { frameRate: '30000/1001' }],
    ['a rate so low that chunks are empty', 'id.mp4', { frameRate: 1 }],
    ['filters that go by time', 'id.mp4', { filters: 'hflip,fade=t=in:st=0.5:d=2,yadif=1' }],
  ])('gives the pictures of a whole conversion with %s', async (_, input, settings) => {
    const words = input.split(' ');
    const source = words.length > 1 ? await made(words.slice(0, -1).join(' '), words.at(-1)) : input;
    const options = { video: { codec: 'ffv1', options: { level: 3 }, ...settings }, audio: false };
    const { whole, chunked } = await expectSameAsWhole(source, 'out.mkv', options, 7);
    expect(await checksums(chunked.file)).toBe(await checksums(whole.file));
  });

  it('keeps the last frames of open H.264 GOPs', async () => {
    const input = await made(
      '-i @numbered.y4m -c:v libx264 -crf 10 -x264-params keyint=4:open-gop=1:bframes=3:b-adapt=0',
      'in.mp4',
    );
    const { file } = await converted(input, 'out.mp4', { video: H264, from: 3.6, chunks: 5 });
    expect(await frameNumbers(file)).toEqual(range(90, 100));
  });

  it('adds no key frame for the few frames by which a chunk is longer than a GOP', async () => {
    const video = { frameRate: 70, speed: 'fastest' };
    const { file } = await converted('id.mp4', 'out.webm', { video, audio: false, chunks: 2 });
    const { packets } = await ffprobe(file, ['-show_entries', 'packet=flags']);
    expect(packets.flatMap(({ flags }, index) => (flags.includes('K') ? [index] : []))).toEqual([0, 140]);
  });

  it('makes no more chunks than there are frames', async () => {
    const { file, result } = await converted('id.mp4', 'out.mp4', { video: H264, to: 1.2, chunks: 1000 });
    expect(videoChunks(result)).toHaveLength(30);
    expect(await frameNumbers(file)).toEqual(range(0, 30));
  });
});

describe('the result is that of a whole conversion', () => {
  it.each([
    ['VP9 and Opus', 'id.mp4', 'out.webm', { video: { speed: 'fastest' } }],
    ['HEVC', 'id.mp4', 'out.mp4', { video: { codec: 'hevc', speed: 'fast' } }],
    ['a transport stream', 'delay.mkv', 'out.ts', { video: H264 }],
    ['a constant rate', 'vfr.mp4', 'out.avi', {}],
    ['a turned picture', 'rot.mp4', 'out.mp4', { video: H264 }],
    ['HDR', 'pq.mkv', 'out.mkv', { video: { codec: 'vp9', speed: 'fastest' } }],
    ['ProRes and PCM', 'gap.mkv', 'out.mov', { video: { codec: 'prores' } }],
  ])('for %s', async (_, input, name, options) => {
    const { chunked } = await expectSameAsWhole(input, name, options);
    expect(await decodingErrors(chunked.file)).toBe('');
  });

  it('for a trim of many streams, with tags, chapters and subtitles', async () => {
    const options = { from: 1.3, to: 3.5, video: { ...H264, height: 48 }, tags: { artist: 'Nobody' } };
    const { whole, chunked } = await expectSameAsWhole('multi.mkv', 'out.mp4', options, 3);
    expect(await frameNumbers(chunked.file)).toEqual(await frameNumbers(whole.file));
    expect(await cues(chunked.file)).toBe(await cues(whole.file));
  });

  it('for transparency, burned subtitles and a set loudness', async () => {
    const input = await made('-i @id.mp4 -vf format=yuva420p,lut=a=100 -c:v ffv1 -c:a copy', 'alpha.mkv');
    const subtitles = { source: await fixture('subs.srt'), burn: true };
    const options = { video: { options: { lossless: true }, speed: 'fastest' }, audio: { loudness: true }, subtitles };
    const { whole, chunked } = await expectSameAsWhole(input, 'out.webm', options);
    const decode = ({ file }) => ffmpeg(['-c:v', 'libvpx-vp9', '-i', file, '-f', 'framecrc', '-']).then(String);
    expect(await decode(chunked)).toBe(await decode(whole));
  });

  it('for key frames at an interval', async () => {
    const { file } = await converted('id.mp4', 'out.mp4', { video: { ...H264, keyFrameInterval: 0.7 }, chunks: 2 });
    const { packets } = await ffprobe(file, ['-select_streams', 'v', '-show_entries', 'packet=pts_time,flags']);
    const keys = packets.filter(({ flags }) => flags.includes('K')).map(({ pts_time }) => Number(pts_time));
    expect(keys).toEqual([0, 0.72, 1.4, 2, 2.12, 2.8, 3.52]);
  });

  it('for a damaged input', async () => {
    const options = { video: { ...H264, height: 48 } };
    const { chunked } = await expectSameAsWhole('short.mp4', 'out.mp4', options, 3);
    expect(chunked.result.notes.map(({ kind }) => kind)).toContain('damaged');
    await expect(converted('short.mp4', 'out.mp4', { ...options, chunks: 3, strict: true })).rejects.toThrow();
  });

  it('from a stream into a stream', async () => {
    const sink = new PassThrough();
    const source = Readable.from([readFileSync(await fixture('id.mp4'))]);
    const [result, bytes] = await Promise.all([
      convert(source, sink, { format: 'mp4', video: H264, chunks: 3 }),
      buffer(sink),
    ]);
    expect(videoChunks(result)).toHaveLength(3);
    expect(reasons(result)).toEqual(['fragmented']);
    const file = temp('copy.mp4');
    await ffmpeg(['-i', '-', '-c', 'copy', file], { input: bytes });
    expect(await frameNumbers(file)).toEqual(range(0, 100));
  });
});

describe('what cannot be split is run whole', () => {
  it.each([
    ['out.mp4', {}, 'No video is encoded'],
    ['out.mp4', { video: { filters: 'hflip,tmix' } }, 'Filter tmix'],
    ['out.mp4', { video: { filters: "crop=32:32:'mod(n,8)':0" } }, 'Filter crop'],
    ['out.mp4', { video: { twoPass: true, bitRate: '100k' } }, 'twoPass'],
    ['out.avi', { video: { bitRate: '100k' } }, 'Encoder mpeg4'],
    ['out.gif', { video: { frameRate: 25 } }, 'encoder gif'],
  ])('%s with %j', async (name, options, why) => {
    const { file, result } = await converted('id.mp4', name, { ...options, chunks: 4 });
    expect(result.chunks).toEqual([]);
    expect(result.notes.find(({ reason }) => reason === 'not-split').message).toContain(why);
    expect(await frameTimes(file)).toHaveLength(100);
  });

  it('chunks that turn out not to fit together', async () => {
    const half = async (line) =>
      readFileSync(await made(`-i @numbered.y4m -t 1 -c:v libx264 -bf 0 ${line}`, 'half.ts'));
    const input = Buffer.concat([
      await half('-vf setparams=color_trc=bt709'),
      await half('-vf setparams=color_trc=smpte170m -output_ts_offset 1'),
    ]);
    const file = temp('out.mp4');
    const result = await convert(input, file, { video: H264, chunks: 2 });
    expect(result.notes.find(({ reason }) => reason === 'not-split').message).toContain('different set-up data');
    expect(await frameNumbers(file)).toEqual([...range(0, 25), ...range(0, 25)]);
    expect(readdirSync(path.dirname(file))).toEqual(['out.mp4']);
  });

  it('a clock that jumps', async () => {
    const bytes = readFileSync(await fixture('small.ts'));
    const file = temp('out.mp4');
    const result = await convert(Buffer.concat([bytes, bytes]), file, { video: H264, chunks: 4 });
    expect(result.notes.find(({ reason }) => reason === 'not-split').message).toContain('jumps');
    expect(await frameTimes(file)).toHaveLength(50);
  });
});

describe('the job', () => {
  it('explains its chunks and writes nothing', async () => {
    const file = temp('out.webm');
    const result = await convert(await fixture('id.mp4'), file, { chunks: 4, explain: true });
    expect(videoChunks(result).map(({ from, to }) => [from, to])).toEqual(
      range(0, 4).map((second) => [second, second + 1]),
    );
    expect(result.plans.map(({ outputs }) => outputs[0].format)).toEqual([...Array(5).fill('data'), 'webm']);
    expect(actions(result)).toEqual(['encoded format-cannot-hold', 'encoded format-cannot-hold']);
    expect(readdirSync(path.dirname(file))).toEqual([]);
  });

  it('runs untrusted, with a cap on all chunks together', async () => {
    const options = {
      video: H264,
      subtitles: { source: await fixture('subs.srt'), burn: true },
      chunks: 4,
      isolate: false,
    };
    const { result } = await converted('id.mp4', 'out.mp4', { ...options, untrusted: true });
    expect(videoChunks(result)).toHaveLength(4);
    const capped = converted('id.mp4', 'out.mp4', { ...options, untrusted: { maxOutputBytes: 6000 } });
    await expect(capped).rejects.toMatchObject({ code: 'limit-exceeded' });
  });

  it('reports progress that rises to 1', async () => {
    const fractions = [];
    for await (const { fraction } of convert(await fixture('id.mp4'), temp('out.mp4'), { video: H264, chunks: 4 }))
      fractions.push(fraction);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.some((fraction) => fraction > 0.2 && fraction < 0.8)).toBe(true);
    expect(fractions.at(-1)).toBe(1);
  });

  it.each([
    { chunks: 0 },
    { chunks: 1.5 },
    { chunks: 2, concurrency: 0 },
    { chunks: 2, workFolder: '' },
    { concurrency: 2 },
  ])('refuses %j', async (options) => {
    await expect(convert(await fixture('id.mp4'), temp('out.mp4'), options)).rejects.toMatchObject({
      code: 'invalid-argument',
    });
  });
});

describe('boundaries', () => {
  const clip = (keys, large = []) =>
    range(0, 200).map((index) => ({
      isKey: keys.includes(index),
      bytes: [...keys, ...large].includes(index) ? 900 : 100,
    }));

  it.each([
    ['a key frame that is near', clip([0, 92, 184]), 92],
    ['the even place over a key frame that is far', clip([0, 70, 140]), 100],
    ['a key frame that opens a scene over a nearer one', clip([0, 49, 98, 107, 156]), 107],
    ['a picture that could not be predicted', clip([0], [105]), 105],
  ])('prefer %s', (_, pictures, index) => {
    expect(chooseBoundaries(pictures, 2)).toEqual([0, index]);
  });

  it('rise strictly for any count', () => {
    for (const count of range(1, 210)) {
      const boundaries = chooseBoundaries(clip(range(0, 29).map((key) => key * 7)), count);
      expect(boundaries).toHaveLength(Math.min(count, 200));
      expect(boundaries.every((index, place) => index > (boundaries[place - 1] ?? -1) && index < 200)).toBe(true);
    }
  });
});
