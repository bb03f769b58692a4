export { Resource } from './boundary/resource.js';
export {
  AbortError,
  AvError,
  type AvErrorCode,
  type AvErrorDetails,
  InvalidArgumentError,
  InvalidDataError,
  InvalidStateError,
  IoError,
  LimitError,
  NotFoundError,
  TimeoutError,
  UnsupportedError,
} from './errors/errors.js';
export { type LogEntry, type LogLevel, type LogOptions, setDefaultLogging } from './logging/logging.js';
export { Dictionary, type DictionaryInit } from './options/dictionary.js';
export type { AbortOptions, Options, OptionValue } from './options/options.js';
export { Rational, type RationalLike } from './time/rational.js';
export { MICROSECONDS, type Rounding, rescale, toSeconds } from './time/rescale.js';
export { formatTime, parseMicroseconds, parseTime, type Time } from './time/time.js';
export { parseFrameRate } from './values/frame-rate.js';
export { parseNumber } from './values/number.js';
export { parseSize, type Size } from './values/size.js';
