import type { Options } from 'av-util';

/** The options of the demuxer `Name`, and those that all demuxers share. */
export type DemuxerOptions<_Name extends string = string> = Options;

/** The options of the muxer `Name`, and those that all muxers share. */
export type MuxerOptions<_Name extends string = string> = Options;

/** The options of FFmpeg's protocols, such as `headers` for HTTP. */
export type ProtocolOptions = Options;
