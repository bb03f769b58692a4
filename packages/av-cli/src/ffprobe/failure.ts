import { AvError, type Handle, native } from 'av-convert/internal';

const INVALID_ARGUMENT = -22;

/** A failure with FFmpeg's number for it, which `-show_error` prints. */
export class ProbeFailure extends AvError {
  readonly status: number;

  constructor(error: AvError, message: string, status: number) {
    super(error.code, message, { file: error.file, log: error.log });
    this.status = status;
  }
}

/** Makes a call that waits. FFmpeg's failures get the message that scripts look for, `url: reason`. */
export async function withStatus<Native extends { close(): Promise<void> }, T>(
  handle: Handle<Native>,
  url: string,
  start: (native: Native) => Promise<T>,
): Promise<T> {
  try {
    return await start(handle.native);
  } catch (thrown) {
    const error = handle.explain(thrown);
    const json: string = Object(thrown).message ?? '';
    const { status, message } = json.startsWith('{"code":') ? JSON.parse(json) : { status: null, message: '' };
    // An abort, or a stream of the caller's that failed, is the truer cause.
    if (status === null || error.cause !== undefined) throw error;
    throw new ProbeFailure(error, `${url}: ${message}`, status);
  }
}

/** The fields of the error section. */
export function errorFields(thrown: unknown): { code: number; string: string } {
  const code = thrown instanceof ProbeFailure ? thrown.status : INVALID_ARGUMENT;
  return { code, string: native().statusText(code) };
}
