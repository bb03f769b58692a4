export type { Attachment, Chapter } from './contents.js';
export { type Device, type DeviceEndpoint, listDevices } from './formats/devices.js';
export {
  type DefaultCodecs,
  type FormatFlag,
  getInputFormat,
  getOutputFormat,
  guessOutputFormat,
  type InputFormat,
  listInputFormats,
  listOutputFormats,
  type OutputFormat,
} from './formats/formats.js';
export { listProtocols, type Protocol } from './formats/protocols.js';
export type { Damage, Input, Program, StreamFrame } from './input/input.js';
export { type InputOptions, openInput } from './input/open-input.js';
export type { AudioRangeOptions, DecodeOptions, FrameAtOptions, FrameOptions, SeekOptions } from './input/options.js';
export type { InputSource } from './input/source.js';
export type { MediaLocation } from './io/locations.js';
export type { RandomAccessReader } from './io/readers.js';
export type { DemuxerOptions, MuxerOptions, ProtocolOptions } from './option-types.js';
export type { FileReceiver, OutputDestination, RandomAccessWriter } from './output/destination.js';
export { type MemoryResult, type OutputOptions, openOutput } from './output/open-output.js';
export type { ChapterInit, EncodedStreamSettings, Output, OutputResult, StreamSettings } from './output/output.js';
export type { OutputStream } from './output/output-stream.js';
export { type TeeTarget, teeTargets } from './output/tee.js';
export type { Disposition } from './streams/dispositions.js';
export type { InputStream } from './streams/input-stream.js';
export type { StreamList } from './streams/stream-list.js';
export type { UntrustedOptions, UntrustedSettings } from './untrusted/settings.js';
