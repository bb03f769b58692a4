import { createHash } from 'node:crypto';
import { BitstreamFilter, CodecParameters, Decoder, Encoder, Packet, Parser } from 'av-codec';
import { collect, ffmpeg, fixture, largestDifference } from 'test-support';
import { describe, expect, test } from 'vitest';
import { bytesOf, numbered, numberOf, parsed, range, rawStream } from './support.js';

const md5 = (bytes) => createHash('md5').update(bytes).digest('hex');

describe('Packet', () => {
  test('holds a copy of its bytes, exact times, and data that outlives it', () => {
    const bytes = Uint8Array.of(1, 2, 3);
    const packet = Packet.from(bytes, { pts: 2n ** 60n, dts: -90, duration: 180, timeBase: '1/90000', isKey: true });
    bytes.fill(0);
    const clone = packet.clone().rescale('1/45000');
    const { data } = packet;
    expect(packet.pts).toBe(2n ** 60n);
    packet.close();
    expect([clone.pts, clone.dts, clone.duration, clone.isKey, clone.size]).toEqual([2n ** 59n, -45n, 90n, true, 3]);
    clone.close();
    expect([...data]).toEqual([1, 2, 3]);
    expect(() => packet.data).toThrow('The Packet is closed');
    expect(Packet.from(new Uint8Array()).data.length).toBe(0);
  });
});

describe('Parser', () => {
  test('finds the same packets however the bytes are cut', async () => {
    const bytes = await rawStream('id.mp4', 'h264');
    await using parser = new Parser('h264');
    const pieces = range(Math.ceil(bytes.length / 7)).map((index) => bytes.subarray(index * 7, index * 7 + 7));
    const whole = await collect(parser.process([bytes]));
    const cut = await collect(parser.process([new Uint8Array(), ...pieces]));
    expect(cut.map((packet) => packet.size)).toEqual(whole.map((packet) => packet.size));
    expect(bytesOf(cut).equals(bytes)).toBe(true);
    expect(range(100).filter((index) => cut[index].isKey)).toEqual([0, 25, 50, 75]);
  });

  test('says when a codec has none', () => {
    expect(() => new Parser('pcm_s16le')).toThrow('no parser for pcm_s16le');
  });
});

describe('Decoder', () => {
  test.each([
    ['id.mp4', 'h264'],
    ['open.mp4', 'hevc'],
  ])("%s decodes with no container to ffmpeg's frames, timed by the rate in the stream", async (name, codec) => {
    await using decoder = new Decoder(codec);
    const frames = await collect(decoder.process(await parsed(name, codec)));
    const report = String(await ffmpeg(['-i', await fixture(name), '-an', '-f', 'framemd5', '-']));
    expect(await Promise.all(frames.map(async (frame) => md5(await frame.toBuffer())))).toEqual(
      report.match(/\w{32}$/gm),
    );
    expect(frames.map((frame) => frame.time)).toEqual(range(100).map((index) => index / 25));
    expect(frames[25]).toMatchObject({ isKey: true, pictureType: 'I' });
  });

  test("AAC decodes to ffmpeg's samples", async () => {
    await using decoder = new Decoder('aac');
    const frames = await collect(decoder.process(await parsed('id.mp4', 'aac', 'adts')));
    const pcm = await ffmpeg(['-f', 'aac', '-i', '-', '-f', 'f32le', '-'], {
      input: await rawStream('id.mp4', 'adts'),
    });
    const samples = frames.flatMap((frame) => [...frame.planes[0]]);
    expect(largestDifference(samples, new Float32Array(new Uint8Array(pcm).buffer))).toBe(0);
    expect(frames[3]).toMatchObject({ pts: 3072n, sampleRate: 48_000 });
  });

  test('follows a stream that changes size', async () => {
    await using decoder = new Decoder('h264');
    const frames = await collect(decoder.process(await parsed('resize.ts', 'h264')));
    expect(frames.map((frame) => frame.width)).toEqual([...Array(25).fill(64), ...Array(25).fill(96)]);
  });

  test('raw formats take their parameters from the caller', async () => {
    await using decoder = new Decoder({ codec: 'pcm_s16be', sampleRate: 8000, layout: 'stereo' });
    const [frame] = await decoder.decode(Packet.from(Uint8Array.of(0, 1, 1, 0), { pts: 5, timeBase: 1 }));
    expect([frame.layout, frame.time, ...frame.planes[0]]).toEqual(['stereo', 5, 1, 256]);
  });

  test('calls that are not awaited queue, and it starts again after a flush or a reset', async () => {
    const packets = await parsed('id.mp4', 'h264');
    await using decoder = new Decoder('h264');
    const decodeAll = async (some) =>
      (await Promise.all([...some.map((packet) => decoder.decode(packet)), decoder.flush()])).flat().map(numberOf);
    expect(await decodeAll(packets.slice(0, 50))).toEqual(range(50));
    await Promise.all([decoder.decode(packets[0]), decoder.reset()]);
    expect(await decodeAll(packets.slice(75))).toEqual(range(100).slice(75));
  });

  test('skips and counts a damaged packet, or when strict fails after the frames before it', async () => {
    await using encoder = new Encoder('png');
    const packets = await collect(encoder.process(numbered(5)));
    packets[2] = Packet.from(Buffer.from('not a picture'));
    await using tolerant = new Decoder(encoder);
    expect((await collect(tolerant.process(packets))).map((frame) => frame.pts)).toEqual([0n, 1n, 3n, 4n]);
    expect(tolerant.damagedPackets).toBe(1);
    await using strict = new Decoder(encoder, { threads: 1 }, { strict: true });
    const times = [];
    const read = async () => {
      for await (const frame of strict.process(packets)) times.push(frame.pts);
    };
    await expect(read()).rejects.toMatchObject({
      code: 'invalid-data',
      message: expect.stringContaining('PNG signature'),
    });
    expect(times).toEqual([0n, 1n]);
  });

  test('a stream of which nothing decodes is an error', async () => {
    await using decoder = new Decoder('h264');
    await expect(collect(decoder.process([Packet.from(Buffer.alloc(500, 7))]))).rejects.toMatchObject({
      code: 'invalid-data',
    });
  });

  test('motion vectors arrive as side data', async () => {
    await using decoder = new Decoder('h264', { flags2: ['export_mvs'] });
    const frames = await collect(decoder.process(await parsed('small.ts', 'h264')));
    expect(frames[1].sideData.map(({ type }) => type)).toContain('motion-vectors');
  });

  test('misuse is an error that names the cause', async () => {
    expect(() => new Decoder('h246')).toThrow('Did you mean "h264"?');
    expect(() => CodecParameters.from({ codec: 'vorbiss' })).toThrow('Did you mean "vorbis"?');
    expect(() => new Decoder('h264', { thread: 2 })).toThrow('Did you mean "threads"?');
    expect(() => new Decoder(new Encoder('png'))).toThrow('an open encoder');
    expect(() => new Decoder()).toThrow('Expected a stream');
    const decoder = new Decoder('pcm_s16le');
    await expect(decoder.decode(Buffer.alloc(4))).rejects.toThrow('Expected a Packet');
    await expect(decoder.decode(Packet.from(Buffer.alloc(4)))).rejects.toThrow("Cannot open decoder 'pcm_s16le'");
    await decoder.close();
    await expect(decoder.flush()).rejects.toMatchObject({ code: 'closed' });
  });
});

describe('BitstreamFilter', () => {
  test('rewrites packets and the parameters', async () => {
    await using encoder = new Encoder('libx264', {}, { globalHeader: true });
    const packets = await collect(encoder.process(numbered(10)));
    await using bare = new Decoder('h264');
    await expect(collect(bare.process(packets))).rejects.toMatchObject({ code: 'invalid-data' });

    await using metadata = new BitstreamFilter('h264_metadata', encoder, { sample_aspect_ratio: '4/3' });
    await using inBand = new BitstreamFilter('dump_extra', metadata, { freq: 'keyframe' });
    const frames = await collect(bare.process(inBand.process(metadata.process(packets))));
    expect(frames.map(numberOf)).toEqual(range(10));
    expect([String(frames[9].sampleAspectRatio), frames[9].time]).toEqual(['4/3', 0.36]);
  });

  test('leaves the times alone where the stream has no time base', async () => {
    await using nothing = new BitstreamFilter('null', { codec: 'aac' });
    const [packet] = await nothing.filter(Packet.from(Buffer.of(1), { pts: 1025, timeBase: '1/44100' }));
    expect([packet.pts, String(packet.timeBase)]).toEqual([1025n, '1/44100']);
  });

  test('misuse is an error that names the cause', async () => {
    expect(() => new BitstreamFilter('h264_mp4toanexb', { codec: 'h264' })).toThrow('Did you mean "h264_mp4toannexb"?');
    expect(() => new BitstreamFilter('h264_metadata', { codec: 'aac' })).toThrow(/not supported/);
    expect(() => new BitstreamFilter('noise', { codec: 'aac' }, { amont: 1 })).toThrow('Did you mean "amount"?');
    await using ended = new BitstreamFilter('null', { codec: 'aac' });
    await ended.flush();
    await expect(ended.filter(Packet.from(Buffer.of(1)))).rejects.toThrow(/after an EOF/);
  });
});
