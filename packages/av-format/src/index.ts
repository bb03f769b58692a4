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
export type { InputSource } from './input/source.js';
export type { Location } from './io/locations.js';
export type { RandomAccessReader } from './io/readers.js';
export type { DemuxerOptions, MuxerOptions, ProtocolOptions } from './option-types.js';
export type { FileReceiver, OutputDestination, RandomAccessWriter } from './output/destination.js';
export type { Disposition } from './streams/dispositions.js';
