import { formatTime } from 'av-util';
import { createError } from 'av-util/internal';
import { byTrack, expectVersion, type Piece, type PieceRecord, type Split } from './pieces.js';

/** A piece, and what came of it. */
export interface Finished {
  readonly piece: Piece;
  readonly record: PieceRecord;
}

/** Throws unless the records are of all the pieces, and these fit together with every frame once. */
export function checkPieces(split: Split, records: readonly PieceRecord[]): void {
  checkSeams(matchRecords(split, records));
}

export function matchRecords(split: Split, records: readonly PieceRecord[]): Finished[] {
  expectVersion('splits', split);
  for (const record of records) expectVersion('records', record);
  const known = new Map(records.flatMap((record) => (record.stopped ? [] : [[`${record.id} ${record.key}`, record]])));
  return split.pieces.map((piece) => {
    const record = known.get(`${piece.id} ${piece.key}`);
    if (record) return { piece, record };
    throw createError('invalid-data', `Piece ${piece.id} is not finished, or was made for another input or settings`);
  });
}

/**
 * Each chunk decodes on until it meets the first frame that is not its own. If that is the very frame with which the
 * next begins, nothing is lost or doubled between them, whatever the input's packets seemed to promise.
 */
export function checkSeams(finished: readonly Finished[]): void {
  for (const chunks of byTrack(finished.filter(({ piece }) => piece.type === 'video')).values()) {
    let previous: PieceRecord | undefined;
    let latestFilled: PieceRecord | undefined;
    for (const { record } of chunks) {
      const { id, frames, packets, first, before, after } = record;
      if (packets < frames) throw badSeam(`Chunk ${id} holds ${packets} of its ${frames} frames`);
      if (previous && previous.after !== (first ?? after)) {
        throw badSeam(`Chunk ${id} begins with ${frameAt(first ?? after)}, where ${frameAt(previous.after)} is due`);
      }
      if (latestFilled && before !== null && before !== latestFilled.last) {
        throw badSeam(`Chunk ${id} follows ${frameAt(before)}, but is given ${frameAt(latestFilled.last)} to follow`);
      }
      if (latestFilled && frames > 0) expectCompatible(latestFilled, record);
      previous = record;
      if (frames > 0) latestFilled = record;
    }
  }
}

function expectCompatible(one: PieceRecord, other: PieceRecord): void {
  if (one.setup === other.setup) return;
  const [first, second] = [one, other].map(({ id, build }) => `${id} (${build})`);
  const cause =
    one.build === other.build ? "The encoder's library differs, or the input changes midway" : 'The builds differ';
  throw createError('unsupported', `Chunks ${first} and ${second} have different set-up data. ${cause}`);
}

const badSeam = (message: string) => createError('invalid-data', message);
const frameAt = (time: number | null) => (time === null ? 'no frame' : `the frame at ${formatTime(time / 1e6)}`);
