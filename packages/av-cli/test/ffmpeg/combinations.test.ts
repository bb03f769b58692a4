// Seeded mixtures of inputs, graphs, limits and outputs. Each must end, and give the same result every time.

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ours } from './support.js';

const oneOf = (...choices) => fc.constantFrom(...choices);

const first = fc.tuple(
  oneOf('', '-ss 1.3', '-t 2', '-stream_loop 3', '-itsoffset 1'),
  oneOf('@multi.mkv', '@late.ts', '@gap.mkv'),
);
const second = oneOf(
  '-i @tone.wav',
  '-stream_loop 9 -i @beep.mp3',
  '-f lavfi -t 30 -i sine',
  '-itsoffset 20 -i @tone.wav',
);
const streams = oneOf(
  '-map 0',
  '-map 0:v:0 -map 1:a',
  '-map 1:a -map 0:a:0 -map 0:s?',
  '-filter_complex [0:v:0]split[a#][b#];[a#]trim=start=2[c#];[c#][b#]concat[v#] -map [v#] -map 1:a',
  '-filter_complex [0:a:0][1:a]amix[a#];[0:v:0]reverse[v#] -map [v#] -map [a#]',
  '-filter_complex [0:v:0][0:a:0][0:v:0][1:a]concat=v=1:a=1[v#][a#] -map [v#] -map [a#] -map 0:s?',
  '-filter_complex [0:v:0]select=0[v#] -map [v#] -map 1:a',
);
const output = fc.tuple(
  streams,
  oneOf('', '-c:a flac', '-c:s copy'),
  oneOf('', '-t 0.5', '-ss 3', '-shortest', '-frames:v 3', '-frames:a 5'),
);

test('any mixture ends, with the same packets each time', async () => {
  const runs = fc.asyncProperty(
    first,
    second,
    fc.array(output, { minLength: 1, maxLength: 3 }),
    async ([before, file], other, outputs) => {
      const tail = outputs.map(
        (parts, index) => `-c:s srt ${parts.join(' ').replaceAll('#', index)} -f framecrc %${index}.txt`,
      );
      const line = `${before} -i ${file} ${other} ${tail.join(' ')}`.trim().replace(/ +/g, ' ');
      const packets = async () => {
        const { file: path } = await ours(line);
        // Streams that lie far apart may be interleaved either way.
        return outputs.map((_, index) =>
          readFileSync(path(`${index}.txt`), 'utf8')
            .split('\n')
            .sort(),
        );
      };
      const [once, again] = await Promise.all([packets(), packets()]);
      expect(again).toEqual(once);
    },
  );
  await fc.assert(runs, { seed: 1, numRuns: 45, endOnFailure: true });
});

test('an output that ends early does not change how the others loop', async () => {
  const picturesBeside = async (limit) => {
    const { file } = await ours(`-stream_loop 3 -i @late.ts -vn ${limit}-f null - -an -f framecrc %pictures.txt`);
    return readFileSync(file('pictures.txt'), 'utf8');
  };
  expect(await picturesBeside('-frames:a 5 ')).toBe(await picturesBeside(''));
});
