import { expectKeys, expectOneOf, invalidArgument } from '../errors/arguments.js';

/** FFmpeg's number for each level. */
export const LOG_LEVELS = {
  quiet: -8,
  panic: 0,
  fatal: 8,
  error: 16,
  warning: 24,
  info: 32,
  verbose: 40,
  debug: 48,
  trace: 56,
} as const;

export type LogLevel = keyof typeof LOG_LEVELS;

const LEVEL_NAMES = Object.keys(LOG_LEVELS) as LogLevel[];

/** One line that FFmpeg logged. */
export interface LogEntry {
  readonly level: LogLevel;
  /** The part of FFmpeg that spoke, such as `libx264`; empty if it gave no name. */
  readonly source: string;
  readonly message: string;
}

/** Taken by every object and job that runs FFmpeg. A handler gets its own object's lines and no others. */
export interface LogOptions {
  onLog?: ((entry: LogEntry) => void) | undefined;
  /** The least severe level that reaches `onLog`. The default is `warning`. */
  logLevel?: LogLevel | undefined;
}

let defaults: LogOptions = {};

/** Sets where the logs of objects made from now on go, unless they name a handler. Without one, nothing is printed. */
export function setDefaultLogging(options: LogOptions): void {
  resolveLogging(expectKeys('options', options, ['onLog', 'logLevel']));
  defaults = { ...options };
}

/** The handler and FFmpeg's level number for a new object, or nothing if no one listens. */
export function resolveLogging(options: LogOptions = {}): { onLog(entry: LogEntry): void; level: number } | undefined {
  const { onLog = defaults.onLog, logLevel = defaults.logLevel ?? 'warning' } = options;
  const level = LOG_LEVELS[expectOneOf('logLevel', logLevel, LEVEL_NAMES)];
  if (onLog === undefined) return undefined;
  if (typeof onLog !== 'function') throw invalidArgument('onLog', 'a function', onLog);
  return { onLog, level };
}

/** The name of one of FFmpeg's level numbers. A number between two levels counts as the less severe. */
export function logLevelName(level: number): LogLevel {
  return LEVEL_NAMES.find((name) => LOG_LEVELS[name] >= level) ?? 'trace';
}
