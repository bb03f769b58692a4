import type { AvError } from 'av-util';
import { createError, expectSignal, INT32_MAX, onAbort } from 'av-util/internal';

export function timeLimitError(seconds: number): AvError {
  return createError('limit-exceeded', `It ran over the limit of ${seconds} s. To allow it, raise untrusted.timeout`);
}

/** A signal that aborts when the caller's does, or with a `LimitError` once the time is up. */
export class TimeLimit {
  readonly signal: AbortSignal;
  readonly end: () => void;
  /** Ends the work for another limit. */
  readonly abort: (reason: Error) => void;

  constructor(seconds: number, signal: AbortSignal | undefined) {
    const controller = new AbortController();
    const stopListening = onAbort(expectSignal(signal), () => controller.abort(signal?.reason));
    // A timer cannot wait for more than 24 days, which is as good as no limit.
    const timer =
      seconds * 1000 > INT32_MAX
        ? undefined
        : setTimeout(() => controller.abort(timeLimitError(seconds)), seconds * 1000);
    timer?.unref();
    this.signal = controller.signal;
    this.abort = (reason) => controller.abort(reason);
    this.end = () => {
      clearTimeout(timer);
      stopListening();
    };
  }
}
