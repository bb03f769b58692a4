export { BitstreamFilter } from './bitstream-filter.js';
export { Decoder, type DecoderSettings } from './decoder.js';
export { Encoder } from './encoder.js';
export type { EncoderSettings } from './encoder-settings.js';
export type { HardwareMode, HardwareSettings } from './hardware.js';
export {
  type BitstreamFilterInfo,
  type CodecInfo,
  type CodecProperty,
  type CoderCapability,
  type CoderInfo,
  findDecoder,
  findEncoder,
  getBitstreamFilter,
  getDecoder,
  getEncoder,
  listBitstreamFilters,
  listCodecs,
  listCommonCodecOptions,
  listDecoders,
  listEncoders,
} from './lookup.js';
export type { Decoded } from './media.js';
export type { BitstreamFilterOptions, DecoderOptions, EncoderOptions } from './option-types.js';
export { Packet, type PacketInit } from './packet.js';
export { CodecParameters, type CodecParametersInit, type ParametersSource } from './parameters.js';
export { Parser } from './parser.js';
export { Subtitle, type SubtitleBitmap, type SubtitleInit } from './subtitles/subtitle.js';
export type { CodecTag } from './tag.js';
