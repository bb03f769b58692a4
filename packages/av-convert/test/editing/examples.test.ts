import { copyFile } from 'node:fs/promises';
import { fixture } from 'test-support';
import { expect, test } from 'vitest';
import { compile, cutOut, label } from '../../../../docs/examples/editing.js';
import { frames, numbers, output } from './support.js';

test('a stretch is cut out', async () => {
  const out = await output('out.mp4');
  await cutOut(await fixture('id.mp4'), out, 1.2, 2.6);
  expect(await frames(out)).toEqual([...numbers(0, 29), ...numbers(65, 99)]);
});

test('recordings are compiled with a chapter each', async () => {
  const file = await fixture('id.mp4');
  const { chapters } = await compile(
    ['One', 'Two'].map((title) => ({ file, title, seconds: 4 })),
    await output('out.mp4'),
  );
  expect(chapters).toMatchObject([
    { start: 0, title: 'One' },
    { start: 4, title: 'Two' },
  ]);
});

test('a song is labelled', async () => {
  const song = await output('song.mp3');
  await copyFile(await fixture('beep.mp3'), song);
  const { tags, covers } = await label(song, await fixture('art.png'));
  expect([tags, covers.length]).toEqual([{ title: 'Adagio', track: '3/12', compilation: '1' }, 1]);
});
