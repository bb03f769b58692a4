export { Resource } from './boundary/resource.js';
export { AudioFifo } from './conversion/audio-fifo.js';
export { Resampler, type ResamplerSettings, type SoundSettings } from './conversion/resampler.js';
export { Scaler, type ScalerSettings } from './conversion/scaler.js';
export type { PictureSettings, ScalingAlgorithm, ScalingSettings } from './conversion/scaling-settings.js';
export {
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
} from './errors/errors.js';
export { type FFmpegBuild, getFFmpegBuild } from './formats/build.js';
export {
  type ChannelInfo,
  type ChannelLayout,
  type ChannelLayoutInfo,
  getChannelLayout,
  listChannelLayouts,
  listChannels,
} from './formats/channel-layouts.js';
export type { ColorProperties, ColorRange, ColorSpace } from './formats/color-properties.js';
export { listHardwareTypes } from './formats/hardware.js';
export type { MediaType } from './formats/media-type.js';
export { getPixelFormat, listPixelFormats, type PixelFormat, type PixelFormatInfo } from './formats/pixel-formats.js';
export {
  listSampleFormats,
  type SampleArray,
  type SampleFormat,
  type SampleFormatInfo,
} from './formats/sample-formats.js';
export { AudioFrame, type AudioFrameInit } from './frames/audio-frame.js';
export type { SideData } from './frames/base-frame.js';
export type { Bytes } from './frames/bytes.js';
export type { Frame } from './frames/frame.js';
export type { Plane } from './frames/planes.js';
export type { TimingInit } from './frames/timed.js';
export { type FieldOrder, type ToBufferOptions, VideoFrame, type VideoFrameInit } from './frames/video-frame.js';
export { type LogEntry, type LogLevel, type LogOptions, setDefaultLogging } from './logging/logging.js';
export { Dictionary, type DictionaryInit } from './options/dictionary.js';
export type { AbortOptions, Options, OptionValue } from './options/options.js';
export type { OptionConstant, OptionFlag, OptionInfo, OptionType } from './options/tables.js';
export type { Source } from './streaming/feed.js';
export { Rational, type RationalLike } from './time/rational.js';
export { MICROSECONDS, type Rounding, rescale, toSeconds } from './time/rescale.js';
export { formatTime, parseMicroseconds, parseTime, type Time } from './time/time.js';
export { listColorNames, parseColor, type Rgba } from './values/color.js';
export { Expression } from './values/expression.js';
export { parseFrameRate } from './values/frame-rate.js';
export { parseNumber } from './values/number.js';
export { parseSize, type Size } from './values/size.js';
