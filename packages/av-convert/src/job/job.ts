export interface Progress {
  /** Seconds of media written. */
  readonly time: number;
  /** From 0 to 1. It never falls, and is `undefined` until the end if the total is unknown. */
  readonly fraction: number | undefined;
  /** Bytes written. */
  readonly bytes: number;
  /** Seconds of media for each second that has passed. */
  readonly speed: number;
}

/** What the work inside a job sees of it. */
export interface JobControl {
  readonly isStopping: boolean;
  report(progress: Omit<Progress, 'speed'>): void;
  /** Calls `listener` on `stop()`, or at once if that came earlier, until the returned function is called. */
  onStop(listener: () => void): () => void;
}

/** Only the finished job may say 1. */
const ALMOST_DONE = 0.999;

/**
 * Work that is under way. Await it for the result; iterate over it for progress. A slow loop gets the latest progress
 * and skips the rest, and leaving the loop does not end the job.
 */
export class Job<Result> implements PromiseLike<Result>, AsyncIterable<Progress> {
  readonly #result: Promise<Result>;
  readonly #started = performance.now();
  readonly #stopListeners = new Set<() => void>();
  #waiting: (() => void)[] = [];
  #latest: Progress | undefined;
  #isStopping = false;
  #hasEnded = false;

  /** @internal */
  constructor(work: (control: JobControl) => Promise<Result>) {
    this.#result = this.#run(work);
  }

  /** Ends the job early but well: it reads no more, finishes its outputs, and resolves. To drop them, abort its signal. */
  stop(): void {
    if (this.#isStopping) return;
    this.#isStopping = true;
    for (const listener of this.#stopListeners) listener();
  }

  // biome-ignore lint/suspicious/noThenProperty: a job is meant to be awaited
  then<Fulfilled = Result, Rejected = never>(
    onFulfilled?: ((result: Result) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((error: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    return this.#result.then(onFulfilled, onRejected);
  }

  catch<Rejected = never>(
    onRejected?: ((error: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Result | Rejected> {
    return this.#result.catch(onRejected);
  }

  finally(onFinally?: (() => void) | null): Promise<Result> {
    return this.#result.finally(onFinally);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Progress, void> {
    // The loop throws the failure, so it must not also count as unhandled.
    this.#result.catch(() => {});
    let seen: Progress | undefined;
    while (!this.#hasEnded || this.#latest !== seen) {
      if (this.#latest && this.#latest !== seen) {
        seen = this.#latest;
        yield seen;
      } else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
    await this.#result;
  }

  async #run(work: (control: JobControl) => Promise<Result>): Promise<Result> {
    const isStopping = () => this.#isStopping;
    try {
      const result = await work({
        get isStopping() {
          return isStopping();
        },
        report: (progress) => this.#report(progress, ALMOST_DONE),
        onStop: (listener) => {
          if (this.#isStopping) listener();
          this.#stopListeners.add(listener);
          return () => void this.#stopListeners.delete(listener);
        },
      });
      this.#report({ time: 0, bytes: 0, ...this.#latest, fraction: 1 }, 1);
      return result;
    } finally {
      this.#hasEnded = true;
      this.#wake();
    }
  }

  #report({ time, fraction, bytes }: Omit<Progress, 'speed'>, most: number): void {
    const seconds = (performance.now() - this.#started) / 1000;
    const least = this.#latest?.fraction;
    const clamped = fraction === undefined ? least : Math.min(most, Math.max(fraction, least ?? 0));
    this.#latest = { time, fraction: clamped, bytes, speed: seconds > 0 ? time / seconds : 0 };
    this.#wake();
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
