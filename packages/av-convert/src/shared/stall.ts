import { createError, type EngineProgress, onAbort } from 'av-util/internal';

/** Aborts its signal when the caller's aborts, or when a run has done nothing for some seconds. */
export class StallWatch {
  readonly #controller = new AbortController();
  readonly #seconds: number | undefined;
  #state = '';
  #movedAt = performance.now();
  #hasStalled = false;
  readonly end: () => void;

  constructor(seconds: number | undefined, signal: AbortSignal | undefined) {
    this.#seconds = seconds;
    this.end = onAbort(signal, () => this.#controller.abort(signal?.reason));
    if (signal?.aborted) this.#controller.abort(signal.reason);
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  see(progress: EngineProgress): void {
    if (this.#seconds === undefined) return;
    const state = JSON.stringify(progress);
    if (state !== this.#state) [this.#state, this.#movedAt] = [state, performance.now()];
    else if (performance.now() - this.#movedAt > this.#seconds * 1000) {
      this.#hasStalled = true;
      this.#controller.abort();
    }
  }

  /** The error to report for what the run threw. */
  explain(thrown: unknown): unknown {
    return this.#hasStalled ? createError('timeout', `Nothing was read or written for ${this.#seconds} s`) : thrown;
  }
}
