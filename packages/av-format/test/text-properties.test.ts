import { isUtf8 } from 'node:buffer';
import { openInput } from 'av-format';
import { cleanText } from 'av-format/internal';
import { AvError } from 'av-util';
import fc from 'fast-check';
import { collect } from 'test-support';
import { expect, test } from 'vitest';

const oneOf = (...choices) => fc.constantFrom(...choices);

/** Cue N lasts from second N to the next, and has the word `wN`. */
const cue = fc.record({
  label: oneOf('N\n', 'N\n', ''),
  times: oneOf(
    '00:00:S.000 --> 00:00:E.000',
    '00:00:S,000-->00:00:E,000',
    '0:S,000 -> 0:E,000',
    '00:00:S,0x0 --> 00:00:E',
  ),
  body: oneOf('wN', 'wN\n7', '7\nwN', 'x\n\nwN', ' \nwN', 'wN --> b', '\nwN', '12:30 wN'),
  gap: oneOf('\n\n', '\n\n\n', '\n \n'),
});

test.each(['srt', 'webvtt'])('every cue of %s reaches its own time, or is reported', async (format) => {
  const check = async (cues) => {
    const blocks = cues.map(({ label, times, body, gap }, at) =>
      `${label}${times}\n${body}${gap}`
        .replaceAll('N', at + 1)
        .replace('S', at + 11)
        .replace('E', at + 12),
    );
    const text = `${format === 'srt' ? '' : 'WEBVTT\n\n'}${blocks.join('')}`;
    await using input = await openInput(Buffer.from(text), { format });
    const found = (await collect(input.demux())).map(({ pts, data }) => [
      Number(pts),
      String(Buffer.from(data).toString().match(/w\d+/g)),
    ]);
    const readable = cues.flatMap(({ times }, at) => (times.includes('x') ? [] : [[(at + 11) * 1000, `w${at + 1}`]]));
    expect(found).toEqual(readable);
    expect(input.damage).toHaveLength(cues.length - readable.length);
  };
  await fc.assert(fc.asyncProperty(fc.array(cue, { minLength: 1, maxLength: 5 }), check), { seed: 1, numRuns: 300 });
});

test('any bytes become UTF-8, or are refused by name', () => {
  const piece = oneOf(
    ...'\n\n\r \0\\,=1\x1a\xff\xfe\xe9\xc3\xa9',
    '-->',
    '00:00:01,000',
    'WEBVTT',
    'NOTE',
    'Dialogue: 0,',
    '[CHAPTER]',
  );
  const format = oneOf('srt', 'webvtt', 'ass', 'ffmetadata', 'concat');
  const check = (text, name) => {
    try {
      return isUtf8(cleanText({ bytes: Buffer.from(text, 'latin1'), format: name }, {}).bytes);
    } catch (thrown) {
      return thrown instanceof AvError && thrown.message.includes('textEncoding');
    }
  };
  fc.assert(fc.property(fc.string({ unit: piece, maxLength: 30 }), format, check), { seed: 1, numRuns: 1500 });
});

// Work that grew with the square of a line's length would outlast the test's deadline.
test.each([' ', '\\', '1', '1:', '-', '['])('a line of a million %j is got through', (piece) => {
  for (const format of ['srt', 'webvtt', 'ass', 'ffmetadata']) {
    const bytes = Buffer.from(`${piece.repeat(1e6 / piece.length)}1:x`);
    expect(cleanText({ bytes, format }, {}).report.damage).toHaveLength(format === 'ass' ? 0 : 1);
  }
});

test('text of absurd size is refused', async () => {
  const options = { format: 'srt', untrusted: true };
  await expect(openInput(Buffer.alloc(2 ** 24 + 1, 'a'), options)).rejects.toThrow('at most 16777216 bytes');
  await expect(openInput(Buffer.alloc(2 ** 18 + 1, '\r'), options)).rejects.toThrow('at most 262144 lines');
});
