import type { AudioFrame, Frame, MediaType, VideoFrame } from 'av-util';
import { type NativeFrame, type NativeSubtitle, wrapFrame } from 'av-util/internal';
import { type Subtitle, wrapSubtitle } from './subtitles/subtitle.js';

/** What a stream of that type decodes to. Tell them apart by `type`. */
export type Decoded<Type extends MediaType = MediaType> = Type extends 'video'
  ? VideoFrame
  : Type extends 'audio'
    ? AudioFrame
    : Type extends 'subtitle'
      ? Subtitle
      : never;

/** The frame or subtitle for what Rust returned as a `Js<Media>`. */
export function wrapDecoded(media: NativeFrame | NativeSubtitle): Frame | Subtitle {
  return 'bitmaps' in media ? wrapSubtitle(media) : wrapFrame(media);
}
