import { copyFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { FilterGraph, filter, findFilter, getFilter, graphToString, listFilters } from 'av-filter';
import fc from 'fast-check';
import { collect, ffmpeg, fixture, tempFolder } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { picture } from './support.js';

async function pixelsOf(description) {
  await using graph = new FilterGraph(description);
  const [frame] = await collect(
    graph.process([picture(0, { format: 'yuv420p', width: 320, height: 120, pts: 20, timeBase: '1/25' })]),
  );
  return await frame.toBuffer();
}

test("chains and labels become FFmpeg's text", () => {
  const chains = [
    [filter('scale', { w: 32, h: -2 }).from('logo').as('small').to('mark')],
    [filter('overlay', { x: 'W-w' }).from('main', 'mark'), 'hflip', filter('format', { pix_fmts: ['gray', 'rgb24'] })],
  ];
  expect(graphToString(chains)).toBe(
    '[logo]scale@small=w=32:h=-2[mark];[main][mark]overlay=x=W-w,hflip,format=pix_fmts=gray|rgb24',
  );
});

test('any text reaches a filter exactly as it was given', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a=:,;[]\'"\\% \n\té☃'), minLength: 1 });
  const arrives = async (value) => {
    await using graph = new FilterGraph([
      filter('metadata', { mode: 'add', value, key: 'k' }),
      filter('metadata', { mode: 'add', key: 'last', value }),
    ]);
    const [frame] = await collect(graph.process([picture(0)]));
    expect(frame.metadata.toJSON()).toEqual({ k: value, last: value });
  };
  await fc.assert(fc.asyncProperty(text, arrives), { seed: 1, numRuns: 200 });
});

test.skipIf(!findFilter('drawtext'))('drawtext draws its text as it is, unless expansion is asked for', async () => {
  const text = "it's 5:00, 100% %{n} \\o/";
  const textfile = path.join(tempFolder(), 'text');
  writeFileSync(textfile, text);
  const draw = (options) => pixelsOf(filter('drawtext', { fontcolor: 'white', ...options }));
  expect(await draw({ text })).toEqual(await draw({ textfile, expansion: 'none' }));
  expect(await draw({ text })).not.toEqual(await pixelsOf('null'));
  expect(await draw({ text: '%{n}', expansion: 'normal' })).toEqual(await draw({ text: '0' }));
});

test.skipIf(!findFilter('subtitles')).each(["it's [a], b:c.srt", 'a:b.srt'])(
  'subtitles are read from the file named %s',
  async (filename) => {
    const [before, subtitles] = [process.cwd(), await fixture('subs.srt')];
    process.chdir(tempFolder());
    onTestFinished(() => process.chdir(before));
    copyFileSync(subtitles, filename);
    expect(await pixelsOf(filter('subtitles', { filename }))).not.toEqual(await pixelsOf('null'));
  },
);

test('wrong names are refused at once, with the nearest right one', () => {
  expect(() => filter('scael')).toThrow('Unknown filter "scael". Did you mean "scale"?');
  expect(() => filter('scale', { widht: 1 })).toThrow('Unknown option "widht" for filter scale. Did you mean "width"?');
  expect(() => filter('null').to('a];movie=x[b')).toThrow('Expected a label');
  for (const description of [[], [[]], '', undefined, [filter('null'), [filter('null')]]]) {
    expect(() => new FilterGraph(description)).toThrow(/^Expected/);
  }
});

test("the filters are ffmpeg's, with their pads and options", async () => {
  const names = [...String(await ffmpeg(['-filters'])).matchAll(/^ [T.][S.][C.] (\w+) +\S+->/gm)].map(
    (match) => match[1],
  );
  expect(listFilters().map(({ name }) => name)).toEqual(names);
  const overlay = getFilter('overlay');
  expect(overlay.inputs).toEqual([
    { name: 'main', type: 'video' },
    { name: 'overlay', type: 'video' },
  ]);
  expect(overlay.flags).toContain('timeline');
  expect(overlay.options.map(({ name }) => name)).toEqual(expect.arrayContaining(['x', 'eof_action']));
});
