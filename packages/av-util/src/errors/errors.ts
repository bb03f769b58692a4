/** What went wrong, in a word that stays the same from release to release. */
export type AvErrorCode =
  | 'aborted'
  | 'already-exists'
  | 'closed'
  | 'crashed'
  | 'internal'
  | 'invalid-argument'
  | 'invalid-data'
  | 'invalid-state'
  | 'io'
  | 'limit-exceeded'
  | 'no-space'
  | 'not-found'
  | 'option-not-found'
  | 'out-of-memory'
  | 'permission-denied'
  | 'timeout'
  | 'truncated'
  | 'unsupported';

/** Where an error happened, and what FFmpeg said about it. */
export interface AvErrorDetails {
  file?: string | undefined;
  stream?: number | undefined;
  log?: readonly string[] | undefined;
  cause?: unknown;
}

/** The base of every error that the toolkit throws. */
export class AvError extends Error {
  override name = 'AvError';
  readonly code: AvErrorCode;
  /** The file or URL concerned. */
  declare readonly file?: string;
  /** The index of the stream concerned. */
  declare readonly stream?: number;
  /** The lines that FFmpeg logged while it failed. */
  readonly log: readonly string[];

  constructor(code: AvErrorCode, message: string, { file, stream, log = [], cause }: AvErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.log = log;
    if (file !== undefined) this.file = file;
    if (stream !== undefined) this.stream = stream;
  }
}

/** The caller's signal was aborted. Its reason is the `cause`. */
export class AbortError extends AvError {
  override name = 'AbortError';
}

/** The process that ran an isolated job died. The caller's own process is unharmed. */
export class CrashError extends AvError {
  override name = 'CrashError';
}

/** An argument, or the name or value of an option, is wrong. */
export class InvalidArgumentError extends AvError {
  override name = 'InvalidArgumentError';
}

/** The media is damaged, cut short, or not media at all. */
export class InvalidDataError extends AvError {
  override name = 'InvalidDataError';
}

/** The object is closed, or the call came at the wrong point of its life. */
export class InvalidStateError extends AvError {
  override name = 'InvalidStateError';
}

/** Reading or writing failed. */
export class IoError extends AvError {
  override name = 'IoError';
}

/** The work needs more than a limit or the machine allows. */
export class LimitError extends AvError {
  override name = 'LimitError';
}

/** There is no such file, stream, frame, codec, format or filter. */
export class NotFoundError extends AvError {
  override name = 'NotFoundError';
}

/** Something did not answer in time. */
export class TimeoutError extends AvError {
  override name = 'TimeoutError';
}

/** The request makes sense, but this codec, format, build or machine cannot do it. */
export class UnsupportedError extends AvError {
  override name = 'UnsupportedError';
}
