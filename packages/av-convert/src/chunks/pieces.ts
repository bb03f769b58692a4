// What the steps of a conversion in chunks tell each other. All of it survives `JSON.stringify`.

import { createError, expectObject } from 'av-util/internal';
import type { Plan } from '../plan/plan.js';
import type { Note } from '../shared/result.js';

export const VERSION = 1;

/** A conversion's encoding, divided. */
export interface Split {
  version: typeof VERSION;
  /** A hash of the input's content. */
  fingerprint: string;
  /** Track by track, and in the order of time. There are none if it cannot be split. */
  pieces: Piece[];
  /** Why there are no pieces, as a sentence. */
  whole?: string | undefined;
  /** What planning found, for the result. */
  notes: Note[];
}

/** A chunk of one video track, or the whole of one audio track. */
export interface Piece {
  version: typeof VERSION;
  /** Safe in a file name. */
  id: string;
  /** A hash of all that decides its content. */
  key: string;
  type: 'video' | 'audio';
  /** The index of the output stream, and of the input stream that it is made from. */
  track: number;
  stream: number;
  /** Microseconds on the output's timeline. */
  span: [from: number, to: number];
  /** Its share of the work of all pieces. */
  weight: number;
  /** For a chunk, which also reads packets of its neighbours: how many of its own are marked as damaged. */
  corruptPackets?: number | undefined;
  /** It has one input and one output, and names neither. */
  plan: Plan;
}

/** What running a piece gave. Times are microseconds on the output's timeline. */
export interface PieceRecord {
  version: typeof VERSION;
  id: string;
  key: string;
  /** Of its bytes; the hash is SHA-256. */
  size: number;
  hash: string;
  /** What the encoder took, and what it gave. */
  frames: number;
  packets: number;
  /** When its first and last frames are shown, and where the last ends. */
  first: number | null;
  last: number | null;
  end: number | null;
  /** The times of the frames next to it that it decoded and left to its neighbours. */
  before: number | null;
  after: number | null;
  reorderDepth: number;
  /** The encoder and its FFmpeg, for messages. */
  build: string;
  /** A hash of the codec's set-up data, on which the chunks of a track must agree. */
  setup: string;
  /** Whether `stop()` may have cut it short. */
  stopped: boolean;
  /** Damage in the input: how many packets had any, and whatever else there is to say. */
  damagedPackets: number;
  notes: Note[];
}

export function expectVersion(what: string, stored: { version: unknown }): void {
  const { version } = expectObject(what, stored);
  if (version === VERSION) return;
  throw createError('unsupported', `This release knows ${what} of version ${VERSION}, not ${String(version)}`);
}

/** Items by the track that they belong to, each list in its old order. */
export function byTrack<Item extends { piece: Piece }>(items: readonly Item[]): Map<number, Item[]> {
  const tracks = new Map<number, Item[]>(items.map(({ piece }) => [piece.track, []]));
  for (const item of items) tracks.get(item.piece.track)?.push(item);
  return tracks;
}
