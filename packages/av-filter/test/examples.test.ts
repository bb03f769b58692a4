import { collect } from 'test-support';
import { expect, test } from 'vitest';
import { ladder, voiceOver } from '../../../docs/examples/filter-graphs.js';
import { level, picture, range } from './support.js';

test('the music drops under the voice', async () => {
  const [voice, music] = [0.25, 0.5].map((value) => range(4).map(() => level(value)));
  const samples = (await collect(voiceOver(voice, music, 0.25))).flatMap((frame) => [...frame.planes[0]]);
  expect([samples.length, samples[1999], samples[2000]]).toEqual([4000, 0.75, 0.375]);
});

test('each picture comes in each size', async () => {
  const made = await collect(ladder([picture(1), picture(2)], [4, 2]));
  expect(made.map(({ output, frame }) => `${output} ${frame.width}`).sort()).toEqual(['2p 4', '2p 4', '4p 8', '4p 8']);
});
