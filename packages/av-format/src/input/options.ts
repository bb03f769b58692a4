import type { AbortOptions, Time } from 'av-util';
import type { InputStream } from '../streams/input-stream.js';
import type { DecoderChoice } from './requests.js';

export interface SeekOptions extends AbortOptions {
  /** Whose key frames count. The default is the best video stream, or else the best audio stream. */
  stream?: InputStream | undefined;
  /** With `false`, goes to the next key frame instead of the previous one. */
  backward?: boolean | undefined;
  /** Goes to any packet, where the format can. Pictures are then broken until the next key frame. */
  anyFrame?: boolean | undefined;
}

export interface DecodeOptions<Name extends string = string> extends DecoderChoice<Name> {
  /** Starts exactly here, in place of the input's position. Sound is cut to the sample. */
  from?: Time | undefined;
  /** Ends just before this time. */
  to?: Time | undefined;
  /** With `false`, pictures come as they are stored, with their rotation attached. */
  upright?: boolean | undefined;
}

export interface FrameOptions<Name extends string = string> extends DecoderChoice<Name> {
  /** The default is the best video stream. It may be cover art. */
  stream?: InputStream<'video'> | undefined;
  /** With `false`, pictures come as they are stored, with their rotation attached. */
  upright?: boolean | undefined;
}

export interface FrameAtOptions<Name extends string = string> extends FrameOptions<Name> {
  /** Gives the last key frame at or before the time, which is much faster. */
  keyFrame?: boolean | undefined;
}

export interface AudioRangeOptions<Name extends string = string> extends DecoderChoice<Name> {
  /** The default is the best audio stream. */
  stream?: InputStream<'audio'> | undefined;
  from?: Time | undefined;
  to?: Time | undefined;
}
