import { matchStreams, openSource, parseStreamSpecifier } from 'av-format/internal';
import { AvError } from 'av-util';
import fc from 'fast-check';
import { ffprobe, fixture } from 'test-support';
import { expect, test } from 'vitest';

test.each([
  ['multi.mkv', ['', '0', '9', 'v', 'V:1', 'a:1', 's', 'd', 'u', 'm:language', 'm:LANGUAGE:deu', 'a:m:language:eng']],
  ['late.ts', ['p:1', 'p:1:1', 'p:1:a', 'a:p:1', 'p:2', '#0x101', 'i:256', 'v:#257']],
  ['art.mp3', ['v', 'V']],
])('selects what ffprobe selects in %s', async (name, specifiers) => {
  const file = await fixture(name);
  const { handle, description } = await openSource(file);
  await handle.close();
  for (const specifier of specifiers) {
    const { streams } = await ffprobe(file, ['-select_streams', specifier, '-show_entries', 'stream=index']);
    const ours = matchStreams(specifier, description.streams, description.programs);
    expect([specifier, ours.map(({ index }) => index)]).toEqual([specifier, streams.map(({ index }) => index)]);
  }
});

test('matches planned streams by disposition', () => {
  const streams = [
    { index: 0, type: 'audio', disposition: ['default'] },
    { index: 1, type: 'audio', disposition: ['default', 'forced'] },
    { index: 2, type: 'video', disposition: ['forced'] },
  ];
  const indexes = (specifier) => matchStreams(specifier, streams).map(({ index }) => index);
  expect(indexes('disp:default+forced')).toEqual([1]);
  expect(indexes('disp:forced:1')).toEqual([2]);
  expect(indexes('a:disp:forced')).toEqual([1]);
});

test('a tag may hold colons', () => {
  expect(parseStreamSpecifier('m:a\\:b:c:d')).toEqual({ tag: { key: 'a:b', value: 'c:d' } });
});

test.each(['x', 'v0', '0:v', 'p:', 'm:', 'v:a', 'u:0', '#', 'disp:defualt', '1.5', '::'])('refuses %j', (text) => {
  expect(() => parseStreamSpecifier(text)).toThrow(`Invalid stream specifier "${text}"`);
});

test('any text parses or gives an AvError', () => {
  const text = fc.string({ unit: fc.constantFrom(...'vVasdtpimug#:+\\019x', 'disp:') });
  const outcome = (input) => {
    try {
      return typeof parseStreamSpecifier(input) === 'object';
    } catch (error) {
      return error instanceof AvError;
    }
  };
  fc.assert(fc.property(text, outcome), { seed: 1, numRuns: 2000 });
});

test('any specifier reads back as its fields, and selects the streams that meet them all', () => {
  const type = fc.constantFrom('video', 'audio', 'subtitle');
  const language = fc.constantFrom('eng', 'a:b');
  const streams = fc
    .array(fc.record({ type, language, id: fc.nat(20) }))
    .map((list) => list.map((stream, index) => ({ ...stream, index, metadata: [['LANGUAGE', stream.language]] })));
  const last = fc.oneof(fc.record({ index: fc.nat(3) }), fc.record({ id: fc.nat(20) }), fc.record({ language }));
  const check = (all, wanted, { index, id, language }) => {
    const ending = index ?? (id === undefined ? `m:language:${language}` : `#0x${id.toString(16)}`);
    const ofType = all.filter((stream) => stream.type === wanted);
    const expected = ofType.filter((stream, at) => at === index || stream.id === id || stream.language === language);
    expect(matchStreams(`${wanted[0]}:${ending}`, all)).toEqual(expected);
  };
  fc.assert(fc.property(streams, type, last, check), { seed: 1, numRuns: 500 });
});
