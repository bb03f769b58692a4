// The boxes that state positions in the file, which move when the index changes its size.

import { createError } from 'av-util/internal';
import { findBoxes } from './boxes.js';

const TABLES = ['trak', 'mdia', 'minf', 'stbl'];
const HAS_BASE_POSITION = 1;

/** What lies from `from` on moves `by` bytes. */
export interface Shift {
  readonly from: number;
  readonly by: number;
}

function move(body: Buffer, at: number, size: number, { from, by }: Shift): void {
  if (at + size > body.length) return;
  const position = size === 4 ? BigInt(body.readUInt32BE(at)) : body.readBigUInt64BE(at);
  if (position < from) return;
  const moved = position + BigInt(by);
  if (moved >= 2n ** BigInt(8 * size))
    throw createError('limit-exceeded', 'The file would outgrow the positions that its index can state');
  if (size === 4) body.writeUInt32BE(Number(moved), at);
  else body.writeBigUInt64BE(moved, at);
}

/** Changes the body of a top-level box in place. */
export function movePositions(type: string, box: Buffer, shift: Shift): void {
  const moveAll = (body: Buffer, first: number, size: number, step = size) => {
    for (let at = first; at < body.length; at += step) move(body, at, size, shift);
  };
  if (type === 'moov') {
    for (const { body } of findBoxes(box, [...TABLES, 'stco'])) moveAll(body, 8, 4);
    for (const { body } of findBoxes(box, [...TABLES, 'co64'])) moveAll(body, 8, 8);
    for (const { body } of findBoxes(box, [...TABLES, 'saio']))
      moveAll(body, (body[3] ?? 0) & 1 ? 16 : 8, body[0] ? 8 : 4);
  } else if (type === 'moof') {
    for (const { body } of findBoxes(box, ['traf', 'tfhd']))
      if ((body[3] ?? 0) & HAS_BASE_POSITION) move(body, 8, 8, shift);
  } else if (type === 'mfra') {
    // Each entry is a time, a position, and three numbers whose sizes the header gives.
    for (const { body } of findBoxes(box, ['tfra'])) {
      const [size, sizes = 0] = [body[0] ? 8 : 4, body[11]];
      moveAll(body, 16 + size, size, 2 * size + (sizes & 3) + ((sizes >> 2) & 3) + ((sizes >> 4) & 3) + 3);
    }
  }
}
