import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Encoder, Packet } from 'av-codec';
import { openInput, openOutput } from 'av-format';
import { AudioFrame, VideoFrame } from 'av-util';
import { ffprobe, fixture, tempFolder } from 'test-support';
import { describe, expect, test } from 'vitest';
import { collect, frameNumbers, md5, range, remux } from './helpers.js';

const FAST = { preset: 'ultrafast', crf: 10 };
const inTemp = (name) => path.join(tempFolder(), name);
const grey = (n) => VideoFrame.from(Buffer.alloc(64 * 48, n), { width: 64, height: 48, format: 'gray' });

test.each(['out.mp4', 'out.mkv', 'out.ts', 'out.flv'])('transcodes pictures and sound into %s', async (name) => {
  const file = inTemp(name);
  await using input = await openInput(await fixture('id.mp4'));
  await using encoder = new Encoder('libx264', FAST);
  await using output = await openOutput(file);
  const [video, audio] = [output.addStream(encoder), output.addStream('aac', { options: { b: '64k' } })];
  await Promise.all([video.writeAll(input.decode('video')), audio.writeAll(input.decode('audio'))]);
  expect(await output.finish()).toMatchObject({ files: [file], isFragmented: false, size: readFileSync(file).length });
  expect(await frameNumbers(file)).toEqual(range(0, 100));
  expect((await ffprobe(file)).streams.map((it) => it.codec_name).sort()).toEqual(['aac', 'h264']);
  expect([output.closed, audio.encoder.closed, encoder.closed]).toEqual([true, true, false]);
});

test('streams can be written one after the other', async () => {
  const file = inTemp('out.webm');
  await using input = await openInput(await fixture('id.mp4'));
  await using output = await openOutput(file);
  const [video, audio] = [output.addStream('libvpx', { options: { crf: 4, b: '1M' } }), output.addStream('audio')];
  await video.writeAll(input.decode('video'));
  await audio.writeAll(input.decode('audio'));
  await output.finish();
  expect(await frameNumbers(file)).toEqual(range(0, 100));
});

test('fast sound is stored beside its slow pictures', async () => {
  const file = inTemp('out.mkv');
  await using output = await openOutput(file);
  const [video, audio] = [output.addStream('ffv1', { frameRate: 1 }), output.addStream('pcm_s16le')];
  async function* slowPictures() {
    for (const n of range(0, 60)) yield await new Promise((resolve) => setTimeout(resolve, 5, grey(n)));
  }
  const sound = range(0, 60).map(() => AudioFrame.create({ sampleRate: 8000, layout: 'mono', samples: 8000 }));
  await Promise.all([video.writeAll(slowPictures()), audio.writeAll(sound)]);
  await output.finish();
  const times = (await ffprobe(file, ['-show_packets'])).packets.map((packet) => Number(packet.pts_time));
  expect(times).toEqual([...times].sort((a, b) => a - b));
});

test('single writes keep their order without being awaited, and finish waits for them', async () => {
  await using output = await openOutput({ memory: true }, { format: 'nut' });
  const stream = output.addStream('rawvideo', { frameRate: 25 });
  for (const n of range(0, 50)) {
    using frame = grey(16 + 2 * n);
    stream.write(frame);
  }
  expect(await frameNumbers((await output.finish()).bytes)).toEqual(range(0, 50));
});

test("takes an encoder's packets", async () => {
  await using input = await openInput(await fixture('id.mp4'));
  await using encoder = new Encoder('libx264', FAST);
  await using output = await openOutput({ memory: true }, { format: 'mp4' });
  await output.addStream(encoder).writeAll(encoder.process(input.decode('video')));
  expect(await frameNumbers((await output.finish()).bytes)).toEqual(range(0, 100));
});

test('a remux keeps packets, tags, chapters and dispositions', async () => {
  const [source, file] = [await fixture('multi.mkv'), inTemp('out.mkv')];
  await using input = await openInput(source);
  await remux(source, await openOutput(file, { metadata: input.metadata, chapters: input.chapters }));
  await using copy = await openInput(file);
  const summary = async (it) => ({
    title: it.metadata.get('title'),
    chapters: it.chapters.map(({ start, end, title }) => [start, end, title]),
    streams: await collect(it.streams, async (stream) => [
      stream.codec,
      stream.language,
      stream.disposition,
      await collect(it.demux(stream), (packet) => md5(packet.data)),
    ]),
  });
  expect(await summary(copy)).toEqual(await summary(input));
});

test('startTime moves packets and chapters to zero', async () => {
  const [source, file] = [await fixture('late.ts'), inTemp('out.mp4')];
  await using input = await openInput(source);
  const { startTime } = input;
  await remux(source, await openOutput(file, { startTime, chapters: [{ start: startTime + 1, end: startTime + 4 }] }));
  const { streams, format, chapters } = await ffprobe(file);
  expect([streams[0].start_time, Math.round(format.duration)]).toEqual(['0.000000', 4]);
  expect(Number(chapters[0].end_time)).toBeCloseTo(4, 1);
});

test('a change of size is encoded at one size', async () => {
  await using input = await openInput(await fixture('resize.ts'));
  await using output = await openOutput({ memory: true }, { format: 'mkv' });
  await output.addStream('libx264', { options: FAST }).writeAll(input.decode('video'));
  await using result = await openInput((await output.finish()).bytes);
  expect(await collect(result.decode('video'), ({ width }) => width)).toEqual(Array(50).fill(64));
});

describe('rotation', () => {
  async function expectUpright(frame) {
    const pixels = await frame.toBuffer({ format: 'rgb24' });
    const isRed = (x, y) => pixels[3 * (48 * y + x)] > 200;
    expect([frame.width, frame.height, frame.rotation]).toEqual([48, 64, 0]);
    expect([isRed(4, 4), isRed(44, 4), isRed(4, 60), isRed(44, 60)]).toEqual([false, false, true, false]);
  }

  test('pictures are upright, unless they are asked for as stored', async () => {
    await using input = await openInput(await fixture('rot.mp4'));
    expect(input.streams.video[0]).toMatchObject({ width: 48, height: 64, rotation: 90 });
    await expectUpright(await input.frameAt(0.5));
    await expectUpright((await input.decode('video').next()).value);
    expect(await input.frameAt(0, { upright: false })).toMatchObject({ width: 64, height: 48, rotation: 90 });
  });

  test('a copy keeps the matrix', async () => {
    const { bytes } = await remux(await fixture('rot.mp4'), await openOutput({ memory: true }, { format: 'mp4' }));
    await using copy = await openInput(bytes);
    expect(copy.streams.video[0].rotation).toBe(90);
    await expectUpright(await copy.frameAt(0));
  });

  test.each([true, false])('nothing turns twice in a transcode with upright: %s', async (upright) => {
    await using input = await openInput(await fixture('rot.mp4'));
    await using output = await openOutput({ memory: true }, { format: 'mp4' });
    await output.addStream('libx264', { options: FAST }).writeAll(input.decode('video', { upright }));
    await using result = await openInput((await output.finish()).bytes);
    await expectUpright(await result.frameAt(0));
  });
});

describe('tags that are not UTF-8', () => {
  const LATIN1 = Buffer.from('caf\xe9\0', 'latin1');

  test('give valid JSON, and keep their bytes in a remux', async () => {
    const source = await fixture('latin1.avi');
    await using input = await openInput(source);
    const json = Buffer.from(JSON.stringify(input.metadata));
    expect(JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(json)).title).toBe(input.metadata.get('title'));
    const { bytes } = await remux(
      source,
      await openOutput({ memory: true }, { format: 'avi', metadata: input.metadata }),
    );
    expect(bytes.includes(LATIN1)).toBe(true);
  });

  test('are read and written in a chosen encoding', async () => {
    const source = await fixture('latin1.avi');
    await using input = await openInput(source, { metadataEncoding: 'windows-1252' });
    expect(input.metadata.get('title')).toBe('café');
    const write = async (title, metadataEncoding) =>
      remux(source, await openOutput({ memory: true }, { format: 'avi', metadata: { title }, metadataEncoding }));
    expect((await write('café', 'latin1')).bytes.includes(LATIN1)).toBe(true);
    await using japanese = await openInput((await write('日本語', 'shift_jis')).bytes, {
      metadataEncoding: 'shift_jis',
    });
    expect(japanese.metadata.get('title')).toBe('日本語');
    await expect(write('日本語', 'latin1')).rejects.toThrow('cannot be written in latin1');
    await expect(openInput(source, { metadataEncoding: 'utf-16' })).rejects.toMatchObject({ code: 'invalid-argument' });
  });
});

test('one picture goes to memory by its extension', async () => {
  await using output = await openOutput({ memory: true }, { format: 'png' });
  await output.addStream('video').write(grey(9));
  expect(`${(await output.finish()).bytes.subarray(1, 4)}`).toBe('PNG');
});

test('stores attachments', async () => {
  const font = { name: 'a.ttf', mimeType: 'font/ttf', data: Buffer.from('glyphs') };
  const output = await openOutput({ memory: true }, { format: 'matroska' });
  output.addAttachment(font);
  const { bytes } = await remux(await fixture('id.mp4'), output);
  const again = await remux(bytes, await openOutput({ memory: true }, { format: 'matroska' }));
  await using input = await openInput(again.bytes);
  expect(input.attachments.map((it) => ({ ...it, data: Buffer.from(it.data) }))).toEqual([font]);
});

test.each(['out.mp3', 'out.flac', 'out.m4a'])('stores cover art in %s', async (name) => {
  const [file, picture] = [inTemp(name), readFileSync(await fixture('art.png'))];
  await using input = await openInput(await fixture('beep.wav'));
  await using output = await openOutput(file);
  const audio = output.addStream('audio');
  await output.addCoverArt(picture);
  await audio.writeAll(input.decode('audio'));
  await output.finish();
  await using result = await openInput(file);
  expect(result.coverArt.map(({ data }) => md5(data))).toEqual([md5(picture)]);
  expect(result.streams.video).toEqual([]);
});

test('stores programs, stream ids and data streams', async () => {
  await using input = await openInput(await fixture('small.ts'));
  await using output = await openOutput({ memory: true }, { format: 'mpegts' });
  const video = output.addStream(input.streams[0], { id: 0x200 });
  const data = output.addStream({ codec: 'klv' }, { id: 0x201 });
  output.addProgram({ id: 7, streams: [video, data], metadata: { service_name: 'Seven' } });
  await data.write(Packet.from(Buffer.from('telemetry'), { pts: 2, dts: 2, timeBase: 1 }));
  await output.mux(input.demux());
  await using result = await openInput((await output.finish()).bytes);
  const [{ id, streams, metadata }] = result.programs;
  expect([id, metadata.get('service_name'), streams.map((stream) => stream.id)]).toEqual([7, 'Seven', [0x200, 0x201]]);
  expect(await collect(result.demux(result.streams.data), (packet) => `${packet.data}`)).toEqual(['telemetry']);
});

test('a path is exactly that file', async () => {
  const [folder, clip] = [tempFolder(), await fixture('id.mp4')];
  const before = process.cwd();
  process.chdir(folder);
  try {
    for (const name of ['a:b.mp4', '-o.mp4', 'pipe:1.mp4']) {
      await remux(clip, await openOutput(name));
      expect(await frameNumbers(name)).toHaveLength(100);
    }
    for (const [name, inPlace] of [
      ['p%d.png', false],
      ['q%d.jpg', true],
    ]) {
      await using output = await openOutput(name, { inPlace });
      await output.addStream('video').write(grey(200));
      await output.finish();
      copyFileSync(await fixture('art.png'), name.replace('%d', '1'));
      await using picture = await openInput(name);
      expect(await collect(picture.decode('video'), ({ width }) => width)).toEqual([64]);
    }
    copyFileSync(await fixture('subs.srt'), "it's [a], b:c.srt");
    await using subtitles = await openInput("it's [a], b:c.srt");
    expect(await collect(subtitles.decode('subtitle'))).toHaveLength(2);
  } finally {
    process.chdir(before);
  }
  const names = ['-o.mp4', 'a:b.mp4', "it's [a], b:c.srt", 'p%d.png', 'p1.png', 'pipe:1.mp4', 'q%d.jpg', 'q1.jpg'];
  expect(readdirSync(folder).sort()).toEqual(names);
});

describe('misuse', () => {
  test('of options names the nearest', async () => {
    const file = inTemp('out.mp4');
    await expect(openOutput(file, { options: { movflag: 'faststart' } })).rejects.toThrow('Did you mean "movflags"?');
    await expect(openOutput(file, { options: { movflags: ['fastart'] } })).rejects.toThrow('Did you mean "faststart"?');
    await expect(openOutput(inTemp('out.xyz'))).rejects.toThrow('Give a format');
    await expect(openOutput(inTemp('no/out.mp4'))).rejects.toMatchObject({ code: 'not-found' });
    await expect(openOutput({ memory: true }, { format: 'hls' })).rejects.toThrow('{ name, onFile }');
  });

  test('a codec that the format cannot hold is named, and no file is left', async () => {
    const file = inTemp('out.webm');
    await expect(remux(await fixture('id.mp4'), await openOutput(file))).rejects.toThrow('VP8');
    expect(readdirSync(path.dirname(file))).toEqual([]);
  });

  test('calls at the wrong time throw', async () => {
    await using output = await openOutput({ memory: true }, { format: 'nut' });
    const stream = output.addStream('rawvideo');
    await expect(stream.write('frame')).rejects.toMatchObject({ code: 'invalid-argument' });
    await stream.write(grey(1));
    await output.start();
    expect(() => output.addStream('flac')).toThrow('before the first packet');
    await stream.end();
    await expect(stream.write(grey(2))).rejects.toThrow('Stream 0 has ended');
    await output.finish();
    await expect(output.finish()).rejects.toMatchObject({ code: 'closed' });
  });

  test('a stream that got nothing fails the output', async () => {
    await using output = await openOutput({ memory: true }, { format: 'nut' });
    output.addStream('ffv1');
    await expect(output.finish()).rejects.toThrow('has had no frame');
  });
});
