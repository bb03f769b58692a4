import { AvError, type AvErrorCode, createError } from 'av-convert/internal';

/** An error as Redis keeps it. */
export interface Failure {
  code: AvErrorCode;
  message: string;
  file?: string | undefined;
}

/** Another try, maybe on another machine, may go better. A shared folder can be slow to show a new file. */
const PASSING: readonly AvErrorCode[] = [
  'io',
  'timeout',
  'no-space',
  'out-of-memory',
  'not-found',
  'crashed',
  'internal',
];

export function toFailure(thrown: unknown): Failure {
  if (thrown instanceof AvError) return { code: thrown.code, message: thrown.message, file: thrown.file };
  return { code: 'internal', message: String(Object(thrown).message ?? thrown) };
}

export function isWorthRetrying({ code }: Failure): boolean {
  return PASSING.includes(code);
}

export function toError({ code, message, file }: Failure): AvError {
  try {
    return createError(code, message, { file });
  } catch {
    // A later release may have more codes.
    return createError('internal', message, { file });
  }
}

/** Reads a job's `failedReason`, which is plain text where BullMQ itself failed the job. */
export function parseFailure(reason: string): Failure {
  try {
    const failure = JSON.parse(reason);
    if (typeof failure.message === 'string') return failure;
  } catch {}
  return { code: 'internal', message: reason };
}
