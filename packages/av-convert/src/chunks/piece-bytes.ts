import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import type { RandomAccessReader } from 'av-format';
import { readerOf } from 'av-format/internal';
import { createError } from 'av-util/internal';
import type { PieceRecord } from './pieces.js';

const BLOCK_BYTES = 1 << 20;

/** Where the bytes of a piece are. They are read once, in order. */
export type PieceSource = string | RandomAccessReader | AsyncIterable<Uint8Array>;

async function* blocksOf(source: PieceSource): AsyncGenerator<Uint8Array> {
  if (typeof source === 'string') return yield* createReadStream(source, { highWaterMark: BLOCK_BYTES });
  const reader = readerOf(source);
  if (!reader) return yield* source as AsyncIterable<Uint8Array>;
  for (let position = 0; position < reader.size; ) {
    const block = await reader.read(position, Math.min(BLOCK_BYTES, reader.size - position));
    position += block.length;
    yield block;
  }
}

/** Gives the bytes of a piece, and then throws if they were not those of its record. */
export async function* checkedBytes(record: PieceRecord, source: PieceSource): AsyncGenerator<Uint8Array> {
  const hash = createHash('sha256');
  let size = 0;
  for await (const block of blocksOf(source)) {
    size += block.length;
    if (size > record.size) break;
    hash.update(block);
    yield block;
  }
  if (size === record.size && hash.digest('hex') === record.hash) return;
  throw createError('invalid-data', `Piece ${record.id} is damaged: its bytes are not those that were written`);
}

export async function isIntact(record: PieceRecord, path: string, signal: AbortSignal | undefined): Promise<boolean> {
  try {
    for await (const _ of checkedBytes(record, path)) if (signal?.aborted) return false;
    return true;
  } catch {
    return false;
  }
}
