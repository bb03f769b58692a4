import {
  AbortError,
  AvError,
  type AvErrorCode,
  type AvErrorDetails,
  CrashError,
  InvalidArgumentError,
  InvalidDataError,
  InvalidStateError,
  IoError,
  LimitError,
  NotFoundError,
  TimeoutError,
  UnsupportedError,
} from './errors.js';

const CLASSES: Record<AvErrorCode, typeof AvError> = {
  aborted: AbortError,
  'already-exists': IoError,
  closed: InvalidStateError,
  crashed: CrashError,
  internal: AvError,
  'invalid-argument': InvalidArgumentError,
  'invalid-data': InvalidDataError,
  'invalid-state': InvalidStateError,
  io: IoError,
  'limit-exceeded': LimitError,
  'no-space': IoError,
  'not-found': NotFoundError,
  'option-not-found': InvalidArgumentError,
  'out-of-memory': LimitError,
  'permission-denied': IoError,
  timeout: TimeoutError,
  truncated: InvalidDataError,
  unsupported: UnsupportedError,
};

/** napi-rs gives these codes to arguments that it cannot convert. */
const CONVERSION_CODE = /^(InvalidArg|\w+Expected)$/;

/** Makes the error of the class that goes with `code`. */
export function createError(code: AvErrorCode, message: string, details?: AvErrorDetails): AvError {
  const error = new CLASSES[code](code, message, details);
  Error.captureStackTrace(error, createError);
  return error;
}

/** The error for an aborted signal. */
export function abortError(signal: AbortSignal, details?: AvErrorDetails): AvError {
  const cause: unknown = signal.reason;
  // A cap on time or output ends its work through a signal.
  if (cause instanceof LimitError) return createError(cause.code, cause.message, details);
  if (cause instanceof Error && cause.name === 'TimeoutError') {
    return createError('timeout', 'The operation timed out', { ...details, cause });
  }
  return createError('aborted', 'The operation was aborted', { ...details, cause });
}

/**
 * Turns what the addon threw, `{ code, message, log }`, into an AvError. Call it in a `catch` right after the `await`:
 * V8 then gives the new error the stack of the awaiting callers, at no cost to calls that succeed.
 */
export function fromNativeError(thrown: unknown, details: AvErrorDetails = {}): AvError {
  if (thrown instanceof AvError) return thrown;
  const native: { code?: unknown; message?: unknown; log?: unknown; cause?: unknown } = unpack(thrown);
  const log = logLines(native.log);
  const message = typeof native.message === 'string' ? native.message : String(thrown);
  const code = knownCode(native.code);
  const cause = code ? native.cause : thrown;
  const error = createError(code ?? 'internal', withLastLogLine(message, log), { log, cause, ...details });
  Error.captureStackTrace(error, fromNativeError);
  return error;
}

/** Runs a call into the addon that does not wait, and converts what it throws. */
export function callNative<T>(call: () => T, details?: AvErrorDetails): T {
  try {
    return call();
  } catch (thrown) {
    throw fromNativeError(thrown, details);
  }
}

/** The addon's own errors travel as JSON in the message. */
function unpack(thrown: unknown): object {
  const { message } = Object(thrown);
  return typeof message === 'string' && message.startsWith('{"code":') ? JSON.parse(message) : Object(thrown);
}

function knownCode(code: unknown): AvErrorCode | undefined {
  if (typeof code !== 'string') return undefined;
  if (Object.hasOwn(CLASSES, code)) return code as AvErrorCode;
  return CONVERSION_CODE.test(code) ? 'invalid-argument' : undefined;
}

function logLines(log: unknown): string[] {
  const lines: unknown[] = Array.isArray(log) ? log : typeof log === 'string' ? log.split('\n') : [];
  return lines.map((line) => String(line).trim()).filter(Boolean);
}

function withLastLogLine(message: string, log: readonly string[]): string {
  const last = log.at(-1);
  return last === undefined || log.some((line) => message.includes(line)) ? message : `${message} (${last})`;
}
