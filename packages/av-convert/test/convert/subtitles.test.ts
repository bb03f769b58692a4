import { createReadStream } from 'node:fs';
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Subtitle } from 'av-codec';
import { convert, cut, join, probe } from 'av-convert';
import { openOutput } from 'av-format';
import iconv from 'iconv-lite';
import { ffmpeg, fixture } from 'test-support';
import { expect, test } from 'vitest';
import { converted, cues, made, reasons, temp } from '../inspect.js';

async function toVtt(source, options) {
  const { bytes } = await convert(source, { memory: true }, { format: 'vtt', ...options });
  return Buffer.from(bytes).toString();
}

test('Windows-1252 becomes WebVTT with both cues', async () => {
  const { file, result } = await converted('cp1252.srt', 'out.vtt');
  expect(await readFile(file, 'utf8')).toMatch(/tea\n\n00:01.000 --> 00:02.000\ncafé\n/);
  expect(reasons(result)).toEqual(['text-decoded']);
  expect(await toVtt(createReadStream(await fixture('cp1252.srt')))).toContain('café');
});

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le'])(
  '%s gives the same with any mark and line end',
  async (encoding) => {
    const clean = await fixture('subs.srt');
    const [text, expected] = [await readFile(clean, 'utf8'), await toVtt(clean)];
    for (const addBOM of encoding === 'utf-32le' ? [true] : [true, false]) {
      for (const end of ['\r\n', '\r']) {
        const file = temp('SUBS.SRT');
        await writeFile(file, iconv.encode(`\n${text}`.replaceAll('\n', end), encoding, { addBOM }));
        expect(await toVtt(file)).toBe(expected);
      }
    }
  },
);

test('the result names each cue that is lost or cut short', async () => {
  const blocks = [
    '00:00:00,000 --> 00:00:02,000\nДа',
    '00:00:01,000 --> 00:00:03,000\nb',
    '00:00:?? --> 00:00:04,000\nc',
  ];
  const source = temp('IN.SRT');
  await writeFile(source, iconv.encode(blocks.map((block, n) => `${n + 1}\r${block}`).join('\r\r'), 'windows-1251'));
  const options = { textEncoding: 'windows-1251' };
  const damaged = { kind: 'damaged', message: expect.stringMatching(/^Line 10 has times that cannot be read/) };
  const { notes } = await convert(await fixture('id.mp4'), temp('out.mp4'), { ...options, subtitles: { source } });
  expect(notes).toMatchObject([{ ...damaged, input: 1 }, { reason: 'cues-shortened' }]);
  await expect(toVtt(source, { ...options, strict: true })).rejects.toThrow('Line 10');
  expect((await probe(source, options)).format).toBe('srt');
});

test('a concat list in UTF-16 is cut and joined', async () => {
  const list = temp('LIST.TXT');
  await copyFile(await fixture('id.mp4'), `${dirname(list)}/a.mp4`);
  await writeFile(list, iconv.encode('ffconcat version 1.0\r\nfile a.mp4\r\nduration 4\r\n', 'utf-16'));
  const [part, whole] = [temp('part.mp4'), temp('whole.mp4')];
  await cut(list, part, { to: 2 });
  await join([list, list], whole);
  expect([(await probe(part)).video.frameCount, (await probe(whole)).video.frameCount]).toEqual([50, 200]);
});

test('text that could be in several encodings is refused by name', async () => {
  const bytes = iconv.encode('1\n00:00:00,000 --> 00:00:01,000\nДа\n', 'windows-1251');
  await expect(toVtt(bytes)).rejects.toThrow(/set textEncoding/);
  expect(await toVtt(bytes, { textEncoding: 'windows-1251' })).toContain('Да');
});

test('a file is added as a labelled track', async () => {
  const subtitles = { source: await fixture('cp1252.srt'), language: 'fra', forced: true, default: true };
  const { file, streams } = await converted('id.mp4', 'out.mkv', { subtitles });
  expect(streams[2]).toMatchObject({
    codec_name: 'subrip',
    tags: { language: 'fra' },
    disposition: { forced: 1, default: 1 },
  });
  expect(await cues(file)).toContain('café');
});

/** The frames of a black clip that have something drawn on them. */
async function litFrames(file) {
  const pixels = await ffmpeg(['-i', file, '-vf', 'format=gray', '-f', 'rawvideo', '-']);
  const area = 320 * 240;
  const all = Array.from({ length: pixels.length / area }, (_, n) => n);
  return all.filter((n) => pixels.subarray(n * area, (n + 1) * area).some((value) => value > 128));
}

const BLACK = '-f lavfi -i color=s=320x240:r=2:d=4';

test('a file is burned in, whatever its name and encoding', async () => {
  const source = temp("it's [a], b:c;.srt");
  await writeFile(source, iconv.encode(await readFile(await fixture('subs.srt'), 'utf8'), 'utf-16'));
  const { file, streams } = await converted(await made(BLACK, 'in.mp4'), 'out.mp4', {
    subtitles: { source, burn: true },
  });
  expect([streams.length, await litFrames(file)]).toEqual([1, [1, 2, 4, 5]]);
});

test("the input's own subtitles are burned in from a stream, in step with a trim", async () => {
  const input = await made(`${BLACK} -i @subs.srt`, 'in.mkv');
  const file = temp('out.mp4');
  await convert(createReadStream(input), file, { subtitles: { burn: true }, from: 1 });
  expect(await litFrames(file)).toEqual([0, 2, 3]);
});

test('subtitles that are pictures are burned in, and never dropped in silence', async () => {
  const input = temp('in.mkv');
  {
    await using output = await openOutput(input);
    const bitmap = {
      x: 100,
      y: 100,
      width: 40,
      height: 20,
      indices: new Uint8Array(800).fill(1),
      palette: Uint8Array.of(0, 0, 0, 0, 255, 255, 255, 255),
    };
    await output
      .addStream('dvdsub', { width: 320, height: 240 })
      .write(Subtitle.from({ start: 0.8, end: 1.8, bitmaps: [bitmap] }));
    await output.finish();
  }
  const both = await made(`${BLACK} -copyts -i ${input} -c:s copy`, 'both.mkv');
  expect(await litFrames((await converted(both, 'out.mp4', { subtitles: { burn: true } })).file)).toEqual([2, 3]);
  expect((await converted(both, 'out.mp4')).result.streams[1]).toMatchObject({
    action: 'dropped',
    reason: 'format-cannot-hold',
  });
});

test('WebVTT keeps every cue past a style block or a missing blank line', async () => {
  const blocks = [
    'WEBVTT',
    'STYLE\n::cue { color: red }',
    'name\n00:01.000 --> 00:02.000\none\n00:02.000 --> 00:03.000\ntwo',
  ];
  const text = await toVtt(Buffer.from(blocks.join('\n\n')));
  expect(text).toBe('WEBVTT\n\nname\n00:01.000 --> 00:02.000\none\n\n00:02.000 --> 00:03.000\ntwo\n');
});
