import type { MediaType } from 'av-util';
import type { StreamDescription } from 'av-util/internal';
import type { Plan } from '../plan/plan.js';
import type { Reason } from './reasons.js';

/** `spliced` is copied but for a few frames at the edges of a cut; `burned` is drawn into the picture. */
export type StreamAction = 'copied' | 'encoded' | 'spliced' | 'burned' | 'dropped';

/** What became of one stream of an input. */
export interface StreamOutcome {
  /** Which input, from 0. */
  readonly input: number;
  /** Its index in that input. */
  readonly stream: number;
  readonly type: MediaType;
  /** Its coding format in the input. */
  readonly codec: string | undefined;
  readonly action: StreamAction;
  /** FFmpeg's name for the encoder, if one was used. */
  readonly encoder?: string | undefined;
  readonly reason: Reason;
  readonly message: string;
}

/** Something that was not asked for: a change that had to be made, a loss, or damage in an input. */
export interface Note {
  readonly kind: 'changed' | 'lost' | 'damaged';
  readonly reason: Reason;
  readonly message: string;
  readonly input?: number | undefined;
  readonly stream?: number | undefined;
}

/** A part of a stream that was encoded by itself. Audio is one such part. */
export interface ChunkOutcome {
  readonly type: 'video' | 'audio';
  /** Its stream's index in the input. */
  readonly stream: number;
  /** In seconds of the output. */
  readonly from: number;
  readonly to: number;
  /** For video, once it is encoded. */
  readonly frames?: number | undefined;
  /** Whether an earlier run had made it. */
  readonly reused: boolean;
}

/** What every job resolves to. Programs should go by each `reason`; a `message` may be reworded. */
export interface JobResult {
  /** The files that were made, as absolute paths. */
  readonly files: readonly string[];
  /** For the destination `{ memory: true }`. */
  readonly bytes?: Uint8Array | undefined;
  /** In bytes, where one file or stream was written. */
  readonly size?: number | undefined;
  readonly streams: readonly StreamOutcome[];
  readonly notes: readonly Note[];
  /** Whether `stop()` ended the job early. */
  readonly stopped: boolean;
  /** With `chunks`: how it was split. It is empty where it was not, and a note says why. */
  readonly chunks?: readonly ChunkOutcome[] | undefined;
  /** With `explain`: what the engine would have run, in order. */
  readonly plans?: readonly Plan[] | undefined;
}

type Place = Pick<Note, 'input' | 'stream'>;

/** Gathers a result's `streams` and `notes` while a job is planned and run. */
export class Report {
  readonly streams: StreamOutcome[] = [];
  readonly notes: Note[] = [];

  /** `message` is a whole sentence that does not name the stream, such as "It already fits the format." */
  stream(
    { index, type, codec }: Pick<StreamDescription, 'index' | 'type' | 'codec'>,
    action: StreamAction,
    reason: Reason,
    message: string,
    { input = 0, encoder }: { input?: number | undefined; encoder?: string | undefined } = {},
  ): void {
    this.streams.push({ input, stream: index, type, codec: codec ?? undefined, action, encoder, reason, message });
  }

  /** The same note is kept once, so a job may plan the same thing for each of its passes. */
  note(kind: Note['kind'], reason: Reason, message: string, place: Place = {}): void {
    const isKnown = this.notes.some(
      (note) => note.message === message && note.input === place.input && note.stream === place.stream,
    );
    if (!isKnown) this.notes.push({ kind, reason, message, ...place });
  }
}
