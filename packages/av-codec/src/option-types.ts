import type { OptionsIn } from 'av-util/internal';
// `npm run setup` and `npm run dev:addon` write this file, from the linked FFmpeg.
import type { BitstreamFilters, Decoders, Encoders } from './generated/options.js';

/** The options of the encoder `Name`, and those that all of its media type share. An unknown name takes any. */
export type EncoderOptions<Name extends string = string> = OptionsIn<Encoders, Name>;

/** The options of the decoder `Name`, and those that all of its media type share. An unknown name takes any. */
export type DecoderOptions<Name extends string = string> = OptionsIn<Decoders, Name>;

/** The options of the bitstream filter `Name`. An unknown name takes any. */
export type BitstreamFilterOptions<Name extends string = string> = OptionsIn<BitstreamFilters, Name>;
