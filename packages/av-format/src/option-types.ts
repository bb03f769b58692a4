import type { Options } from 'av-util';
import type { OptionsIn } from 'av-util/internal';
// `npm run setup` and `npm run dev:addon` write this file, from the linked FFmpeg.
import type { AnyDemuxer, AnyMuxer, AnyProtocol, Demuxers, Muxers, Protocols } from './generated/options.js';

/** Where the format is left to be found, the options are checked against those of all formats. */
type Unnamed<Name, Any> = string extends Name ? Any : Options;

/** The options of the demuxer `Name`, and those that all demuxers share. With no name, those of any demuxer. */
export type DemuxerOptions<Name extends string = string> = OptionsIn<Demuxers, Name, Unnamed<Name, AnyDemuxer>>;

/** The options of the muxer `Name`, and those that all muxers share. With no name, those of any muxer. */
export type MuxerOptions<Name extends string = string> = OptionsIn<Muxers, Name, Unnamed<Name, AnyMuxer>>;

/** The options of the protocol `Name`, such as `headers` for `http`. With no name, those of any protocol. */
export type ProtocolOptions<Name extends string = string> = OptionsIn<Protocols, Name, Unnamed<Name, AnyProtocol>>;
