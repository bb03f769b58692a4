import { Dictionary, Rational } from 'av-util';
import { encodeOptions } from 'av-util/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';

test('a dictionary keeps order and finds keys in any letter case', () => {
  const tags = new Dictionary({ TITLE: 'One', track: 3, skipped: undefined });
  expect(tags.get('title')).toBe('One');
  tags.set('Title', 'Two');
  expect([...tags]).toEqual([
    ['Title', 'Two'],
    ['track', '3'],
  ]);
  expect([tags.delete('TRACK'), tags.has('track'), tags.size]).toEqual([true, false, 1]);
  expect(JSON.stringify(new Dictionary([['__proto__', 'x']]))).toBe('{"__proto__":"x"}');
});

test("a dictionary reads FFmpeg's quoting", () => {
  expect(Dictionary.parse(" a = 1 :b='x:y ':c=\\:").toJSON()).toEqual({ a: '1', b: 'x:y ', c: ':' });
  expect(() => Dictionary.parse('a=1:b')).toThrow(/key=value/);
});

test('a dictionary reads back any text that it writes', () => {
  const text = fc.string({ unit: fc.constantFrom(..."a=:' \\\n\té"), minLength: 1 });
  fc.assert(
    fc.property(fc.array(fc.tuple(text, text)), (entries) => {
      const dictionary = new Dictionary(entries);
      expect([...Dictionary.parse(String(dictionary))]).toEqual([...dictionary]);
    }),
    { seed: 1 },
  );
});

test("option values become FFmpeg's text", () => {
  const options = {
    crf: 23,
    b: 2n ** 40n,
    fast: true,
    aspect: new Rational(16, 9),
    key: Uint8Array.of(1, 255),
    movflags: ['faststart', '-isml'],
    pix_fmts: ['rgb24', 'gray'],
    params: { keyint: 50, zones: 'a:b' },
    unset: undefined,
  };
  expect(Object.fromEntries(encodeOptions(options, (name) => name === 'pix_fmts'))).toEqual({
    crf: '23',
    b: '1099511627776',
    fast: '1',
    aspect: '16/9',
    key: '01ff',
    movflags: '+faststart-isml',
    pix_fmts: 'rgb24|gray',
    params: 'keyint=50:zones=a\\:b',
  });
});

test.each([[null], [Number.NaN], [() => 1], [new Date(0)], ['a\0b'], [[{}]]])('%j is no option value', (value) => {
  expect(() => encodeOptions({ crf: value })).toThrow(/for option crf but received/);
});
