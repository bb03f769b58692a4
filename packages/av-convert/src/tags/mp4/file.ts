// Changes the tags of MP4 and QuickTime in their index, which leaves every track as it is.

import type { RandomAccessReader } from 'av-format';
import type { Changes } from '../changes.js';
import { type Rewrite, readAt } from '../rewrite.js';
import { damaged, findBoxes, readHeader, writeBoxes } from './boxes.js';
import { editMovie, readTempo } from './items.js';
import { movePositions } from './positions.js';

const LARGEST_INDEX = 2 ** 30;
const MOST_BOXES = 1_000_000;

/** The top-level boxes of these types. What follows the last whole box, as in a file cut short, is passed over. */
async function* boxesIn(file: RandomAccessReader, types: readonly string[], from = 0) {
  for (let [at, count] = [from, 0]; at + 8 <= file.size; count++) {
    const head = await readAt(file, at, 16);
    if (!/^[ -~]{4}$/.test(head.toString('latin1', 4, 8))) return;
    const { type, start, end } = readHeader(
      head,
      head.readUInt32BE() === 0 ? file.size - at : Number.POSITIVE_INFINITY,
    );
    if (at + end > file.size) return;
    if (count > MOST_BOXES || (types.includes(type) && end > LARGEST_INDEX)) throw damaged();
    if (types.includes(type))
      yield {
        type,
        start: at,
        bodyStart: at + start,
        end: at + end,
        body: await readAt(file, at + start, end - start),
      };
    at += end;
  }
}

async function findMovie(file: RandomAccessReader) {
  for await (const box of boxesIn(file, ['moov'])) return box;
  throw damaged();
}

export async function readMp4Extras(file: RandomAccessReader): Promise<[name: string, value: string][]> {
  return readTempo((await findMovie(file)).body);
}

export async function rewriteMp4(file: RandomAccessReader, changes: Changes): Promise<Rewrite> {
  const { start, end, body } = await findMovie(file);
  const moov = writeBoxes([{ type: 'moov', body: editMovie(body, changes) }]);
  const shift = { from: end, by: moov.length - (end - start) };
  movePositions('moov', moov.subarray(8), shift);
  const pieces: Rewrite['pieces'][number][] = [{ start: 0, end: start }, moov];
  let copied = end;
  if (findBoxes(body, ['mvex']).length > 0) {
    for await (const box of boxesIn(file, ['moof', 'mfra'], end)) {
      movePositions(box.type, box.body, shift);
      pieces.push({ start: copied, end: box.bodyStart }, box.body);
      copied = box.end;
    }
  }
  return { pieces: [...pieces, { start: copied, end: file.size }], losses: [] };
}
