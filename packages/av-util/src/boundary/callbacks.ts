import type { Reply } from 'av-native';
import { createError } from '../errors/create.js';
import type { AvError, AvErrorDetails } from '../errors/errors.js';

/** Keeps the first thing that a user's source or sink threw. FFmpeg sees only that I/O failed. */
export class CallbackFailure {
  readonly #subject: string;
  #first: { cause: unknown } | undefined;
  #isSealed = false;

  /** `subject` starts the message, as in "The source failed: …". */
  constructor(subject: string) {
    this.#subject = subject;
  }

  record(cause: unknown): void {
    if (!this.#isSealed) this.#first ??= { cause };
  }

  /** What fails from now on is an effect of closing, not a cause. */
  seal(): void {
    this.#isSealed = true;
  }

  /** The error to report in place of FFmpeg's, if something was thrown. */
  toError(details?: AvErrorDetails): AvError | undefined {
    if (!this.#first) return undefined;
    const { cause } = this.#first;
    const reason = cause instanceof Error ? cause.message : String(cause);
    return createError('io', `${this.#subject} failed: ${reason}`, { ...details, cause });
  }
}

/** Wraps a function for Rust's `Callback::call`. What it throws goes to `failure`. */
export function answering<Arguments extends unknown[]>(
  failure: CallbackFailure,
  answer: (...values: Arguments) => unknown,
): (reply: Reply, ...values: Arguments) => Promise<void> {
  return async (reply, ...values) => {
    try {
      reply.send(await answer(...values));
    } catch (thrown) {
      failure.record(thrown);
      reply.fail();
    }
  };
}
