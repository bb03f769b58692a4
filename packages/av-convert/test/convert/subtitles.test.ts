import { createReadStream } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { Subtitle } from 'av-codec';
import { convert } from 'av-convert';
import { decodeText } from 'av-convert/internal';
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

test.each([
  [
    'windows-1251',
    'Привет, как у тебя дела? Сегодня на улице очень хорошая погода, и мы пойдём гулять в парк после обеда.',
  ],
  ['shift_jis', 'こんにちは、今日はとても良い天気ですね。午後から公園へ散歩に行きましょう。'],
  ['gb18030', '你好，今天的天气非常好，我们下午一起去公园散步吧。这是一个很好的主意，我们大家都会来的。'],
  [
    'windows-1253',
    'Καλημέρα, τι κάνεις; Σήμερα ο καιρός είναι πολύ καλός και θα πάμε μια βόλτα στο πάρκο με τους φίλους μας.',
  ],
  [
    'windows-1250',
    'Dzień dobry, jak się masz? Dzisiaj jest piękna pogoda, więc pójdziemy na spacer do parku, żeby się trochę rozluźnić.',
  ],
  ['windows-1252', 'Schöne Grüße aus Köln – “bis später”.'],
])('%s is detected', async (encoding, text) => {
  const bytes = iconv.encode(text, encoding);
  expect((await decodeText(bytes, { encoding })).text).toBe(text);
  expect((await decodeText(bytes)).text).toBe(text);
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
