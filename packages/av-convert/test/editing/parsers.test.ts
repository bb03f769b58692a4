import { AvError } from 'av-util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isEntryPoint } from '../../src/splice/entry-points.js';
import { convertFrames, editFrames } from '../../src/tags/id3/edit.js';
import { parseTag, writeTag } from '../../src/tags/id3/frames.js';
import { readFields, writeFields } from '../../src/tags/id3/text.js';
import { parseBoxes, writeBoxes } from '../../src/tags/mp4/boxes.js';
import { editMovie } from '../../src/tags/mp4/items.js';

const RUNS = { seed: 1, numRuns: 2000 };
const CHANGES = { tags: new Map([['title', { spelling: 'title', value: 'é' }]]), clear: false };

/** Mostly the small numbers that parsers act on. */
const bytes = fc
  .array(fc.oneof(fc.nat(3), fc.nat(12), fc.nat(255)), { maxLength: 48 })
  .map((list) => Buffer.from(list));

function onlyOurErrors(work) {
  try {
    return work();
  } catch (thrown) {
    expect(thrown).toBeInstanceOf(AvError);
    return undefined;
  }
}

test('any bytes are an entry point or not', () => {
  const check = (codec, packet, extradata) => typeof isEntryPoint(codec, packet, extradata) === 'boolean';
  fc.assert(fc.property(fc.constantFrom('h264', 'hevc'), bytes, bytes, check), RUNS);
});

test('H.264 can be entered at an IDR slice alone, whatever headers come before it', () => {
  const header = fc.array(fc.integer({ min: 2, max: 255 })).map((body) => [6, ...body]);
  fc.assert(
    fc.property(fc.array(header), fc.constantFrom(0x41, 0x65), fc.boolean(), (headers, slice, hasLengths) => {
      const packet = [...headers, [slice, 9]].flatMap((unit) => [0, 0, 0, hasLengths ? unit.length : 1, ...unit]);
      const extradata = Buffer.from(hasLengths ? [1, 0, 0, 0, 0xff] : []);
      return isEntryPoint('h264', Buffer.from(packet), extradata) === (slice === 0x65);
    }),
    RUNS,
  );
});

test('any ID3 tag can be changed, and then reads back whole', () => {
  const id = fc.constantFrom('TIT2', 'TXXX', 'COMM', 'APIC', 'CHAP', 'CTOC', 'TDAT', 'TYER', 'WOAR', 'PIC\0', 'ZZZZ');
  const frame = fc
    .tuple(id, bytes, fc.nat(255))
    .map(([name, body, flags]) => [...Buffer.from(name), 0, 0, 0, body.length, 0, flags, ...body]);
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 4 }), fc.nat(255), fc.array(frame), bytes, (major, flags, frames, junk) => {
      const tag = parseTag(Buffer.from([73, 68, 51, major, 0, flags, 0, 0, 127, 127, ...frames.flat(), ...junk]));
      for (const version of [3, 4]) {
        const edited = onlyOurErrors(() => editFrames(convertFrames(tag, version), CHANGES, version));
        if (edited) expect(parseTag(writeTag(edited, version))).toEqual({ version, frames: edited, isDamaged: false });
      }
    }),
    RUNS,
  );
});

test('any text survives an ID3 frame', () => {
  const text = fc.string({ unit: 'grapheme' });
  fc.assert(
    fc.property(text, text, fc.constantFrom(3, 4), (name, value, version) => {
      expect(readFields('TXXX', writeFields('TXXX', [name, value], version))).toEqual([name, value]);
    }),
    RUNS,
  );
});

test('any MP4 index is changed or refused', () => {
  const type = fc.constantFrom('udta', 'meta', 'hdlr', 'keys', 'ilst', '----', 'name', 'data', '©nam', '\0\0\0\x01');
  const { boxes } = fc.letrec((tie) => ({
    boxes: fc
      .array(fc.record({ type, body: fc.oneof({ maxDepth: 4 }, bytes, tie('boxes')) }), { maxLength: 3 })
      .map(writeBoxes),
  }));
  fc.assert(
    fc.property(boxes, (moov) => {
      const edited = onlyOurErrors(() => editMovie(moov, CHANGES));
      return !edited || parseBoxes(edited).some((box) => box.type === 'udta');
    }),
    RUNS,
  );
});
