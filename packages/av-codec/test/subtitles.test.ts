import { Decoder, Encoder, Packet, Subtitle } from 'av-codec';
import { collect } from 'test-support';
import { expect, test } from 'vitest';

async function roundTrip(name, subtitles) {
  await using encoder = new Encoder(name);
  const packets = await collect(encoder.process(subtitles));
  await using decoder = new Decoder(encoder);
  return await collect(decoder.process(packets));
}

test('SRT decodes to words, markup and times, and encodes as WebVTT', async () => {
  await using decoder = new Decoder('subrip');
  const [cue] = await decoder.decode(
    Packet.from(Buffer.from('<i>Café</i>, two\nlines'), { pts: 200, duration: 1200, timeBase: '1/1000' }),
  );
  expect(cue).toMatchObject({ type: 'subtitle', start: 0.2, end: 1.4, text: 'Café, two\nlines' });
  expect(cue.markup).toBe('{\\i1}Café{\\i0}, two\\Nlines');
  await using encoder = new Encoder('webvtt');
  const [packet] = await encoder.encode(cue);
  expect([String(packet.data), packet.time]).toEqual(['<i>Café</i>, two\nlines', 0.2]);
});

test.each(['subrip', 'webvtt', 'ass', 'mov_text'])('plain text stays text in %s', async (name) => {
  const text = 'C:\\new {\\b1} {note} <b>a & b</b>\n\n00:00:01,000 --> 00:00:02,000 ☃';
  const [cue] = await roundTrip(name, [Subtitle.from({ start: '1:02.5', end: 64, text })]);
  expect(cue).toMatchObject({ text, start: 62.5, end: 64 });
});

test('drawings and override tags are no part of the words', () => {
  expect(Subtitle.from({ start: 0, markup: '{\\p1}m 0 0 l 9 9{\\p0}a\\hb{\\an8}' }).text).toBe('a\u00a0b');
});

test.each(['dvdsub', 'dvbsub'])('a bitmap keeps its place and shape through %s', async (name) => {
  const indices = Uint8Array.from({ length: 8 * 4 }, (_, index) => (index % 8 < 2 || index % 8 > 5 ? 1 : 0));
  const bitmap = {
    x: 100,
    y: 50,
    width: 8,
    height: 4,
    indices,
    palette: Uint8Array.of(0, 0, 0, 0, 255, 255, 255, 255),
  };
  const original = Subtitle.from({ start: 1, end: 2, bitmaps: [bitmap], canvas: { width: 720, height: 576 } });
  const [decoded] = await roundTrip(name, [original]);
  expect(decoded).toMatchObject({
    start: 1,
    canvas: { width: 720, height: 576 },
    bitmaps: [{ x: 100, y: 50, width: 8, height: 4 }],
  });
  const alpha = async (subtitle) =>
    (await subtitle.render().toBuffer({ format: 'rgba' })).filter((_, index) => index % 4 === 3);
  const shown = await alpha(decoded);
  expect(shown.equals(await alpha(original))).toBe(true);
  expect([shown[50 * 720 + 100], shown[50 * 720 + 103]]).toEqual([255, 0]);
});

test('misuse is an error that names the cause', async () => {
  const bitmap = { x: 0, y: 0, width: 2, height: 1, indices: Uint8Array.of(0, 1), palette: new Uint8Array(4) };
  expect(() => Subtitle.from({ start: 0, bitmaps: [bitmap] })).toThrow('Expected entries below 1 for indices');
  expect(() => Subtitle.from({ start: 0, bitmaps: [{ ...bitmap, height: 9 }] })).toThrow('Expected 18 bytes');
  expect(() => Subtitle.from({ start: 2, end: 1 })).toThrow('not before start');
  await expect(roundTrip('dvdsub', [Subtitle.from({ start: 0, text: 'a' })])).rejects.toThrow('this kind of subtitle');
  await expect(roundTrip('aac', [Subtitle.from({ start: 0, text: 'a' })])).rejects.toThrow('takes audio, not subtitle');
  await using decoder = new Decoder('subrip', {}, { strict: true });
  await expect(decoder.decode(Packet.from(Buffer.from('caf\xe9', 'latin1')))).rejects.toThrow('sub_charenc');
});
