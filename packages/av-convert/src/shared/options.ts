import type { UntrustedOptions } from 'av-format';
import type { AbortOptions, LogOptions, Options, Time } from 'av-util';

/** How to open an input whose name and content do not say enough. */
export interface SourceSettings {
  /** By default it is told from the content. */
  format?: string | undefined;
  /** FFmpeg's options for the format and the protocol, such as `framerate` or `headers`. */
  options?: Options | undefined;
}

export interface IsolationSettings {
  /** The most bytes that the process may hold, FFmpeg's included. The default is half of the machine's or container's memory, up to 16 GiB. */
  maxMemory?: number | undefined;
}

export interface IsolateOptions {
  /** Runs the job in a child process, so that a crash is only an error. It is the default with `untrusted`. */
  isolate?: boolean | IsolationSettings | undefined;
}

/** What every function that reads media takes. */
export interface ReadOptions extends AbortOptions, LogOptions, IsolateOptions, UntrustedOptions {
  input?: SourceSettings | undefined;
  /** The code page of subtitles and other text files that are not Unicode. By default it is detected. */
  textEncoding?: string | undefined;
  /** Fails once nothing has been read or written for this long. By default there is no limit. */
  stallTimeout?: Time | undefined;
}

/** What every job takes. */
export interface JobOptions extends ReadOptions {
  /** Replaces files that exist. Without it they are an error. */
  overwrite?: boolean | undefined;
  /** Writes nothing, and resolves to what would be done. */
  explain?: boolean | undefined;
  /** Makes damage in an input an error. By default it is passed over and listed in the result's `notes`. */
  strict?: boolean | undefined;
}

export const READ_KEYS = [
  'signal',
  'onLog',
  'logLevel',
  'input',
  'textEncoding',
  'stallTimeout',
  'isolate',
  'untrusted',
];
export const JOB_KEYS = [...READ_KEYS, 'overwrite', 'explain', 'strict'];
