import type { Piece } from 'av-convert/internal';
import { pieceJobId, type StoredPiece, type TaskProgress } from '../jobs/format.js';

/** The share of a chunked job's progress that is left for the join. */
const JOIN_SHARE = 0.03;

/** Adds up the progress of a job's tasks. */
export class Tally {
  readonly #id: string;
  readonly #weights: ReadonlyMap<string, number>;
  /** In seconds. */
  readonly #duration: number;
  readonly #latest = new Map<string, TaskProgress>();

  constructor(id: string, pieces: readonly Piece[]) {
    this.#id = id;
    this.#weights = new Map(pieces.map((piece) => [pieceJobId(id, piece), piece.weight]));
    const track = pieces.filter((piece) => piece.track === pieces[0]?.track);
    this.#duration = track.reduce((sum, { span: [from, to] }) => sum + to - from, 0) / 1e6;
  }

  has(taskId: string): boolean {
    return taskId === this.#id || this.#weights.has(taskId);
  }

  /** BullMQ's progress is 0 until a worker has reported some. */
  see(taskId: string, progress: unknown): void {
    if (this.has(taskId) && typeof progress === 'object' && progress)
      this.#latest.set(taskId, progress as TaskProgress);
  }

  seeFinished(taskId: string, { record }: StoredPiece): void {
    this.see(taskId, { time: 0, fraction: 1, bytes: record.size });
  }

  get total(): TaskProgress {
    const root = this.#latest.get(this.#id);
    if (this.#weights.size === 0) return root ?? { time: 0, fraction: undefined, bytes: 0 };
    let [encoded, bytes] = [0, 0];
    for (const [taskId, weight] of this.#weights) {
      const piece = this.#latest.get(taskId);
      encoded += weight * (piece?.fraction ?? 0);
      bytes += piece?.bytes ?? 0;
    }
    const fraction = encoded * (1 - JOIN_SHARE) + (root?.fraction ?? 0) * JOIN_SHARE;
    return { time: encoded * this.#duration, fraction, bytes: Math.max(bytes, root?.bytes ?? 0) };
  }
}
