import type { Disposition } from 'av-format';
import type { ChannelLayout, ColorProperties, PixelFormat, SampleFormat } from 'av-util';

/** Keys are in lower case. */
export type Tags = Readonly<Record<string, string>>;

/** What every stream has. Times are seconds, and what is unknown is `undefined`. */
export interface BaseStreamInfo {
  readonly index: number;
  /** The coding format, such as `h264`. */
  readonly codec: string | undefined;
  readonly codecLongName: string | undefined;
  readonly profile: string | undefined;
  /** How long after the start of the media it begins. */
  readonly start: number | undefined;
  readonly duration: number | undefined;
  /** In bits a second. */
  readonly bitRate: number | undefined;
  readonly language: string | undefined;
  readonly title: string | undefined;
  readonly disposition: readonly Disposition[];
  readonly tags: Tags;
}

export interface VideoInfo extends BaseStreamInfo {
  readonly type: 'video';
  /** The size at which it is shown: upright, and with square pixels. */
  readonly width: number;
  readonly height: number;
  readonly storedWidth: number;
  readonly storedHeight: number;
  /** The degrees by which stored pictures are turned anticlockwise to stand upright. */
  readonly rotation: number;
  /** Frames a second, on average. */
  readonly frameRate: number | undefined;
  readonly frameCount: number | undefined;
  readonly pixelFormat: PixelFormat | undefined;
  readonly bitDepth: number | undefined;
  readonly hasAlpha: boolean;
  readonly isInterlaced: boolean;
  readonly color: ColorProperties;
  /** `pq` is what HDR10 uses. */
  readonly hdr: 'pq' | 'hlg' | undefined;
  readonly hasDolbyVision: boolean;
}

export interface AudioInfo extends BaseStreamInfo {
  readonly type: 'audio';
  readonly sampleRate: number;
  readonly channels: number;
  readonly layout: ChannelLayout | undefined;
  readonly sampleFormat: SampleFormat | undefined;
  /** Of PCM and lossless codecs. */
  readonly bitDepth: number | undefined;
}

export interface SubtitleInfo extends BaseStreamInfo {
  readonly type: 'subtitle';
  /** As opposed to pictures, which cannot become text. */
  readonly isText: boolean;
}

/** A poster or an album's cover. */
export interface CoverArtInfo extends BaseStreamInfo {
  readonly type: 'coverArt';
  readonly width: number;
  readonly height: number;
}

export interface OtherStreamInfo extends BaseStreamInfo {
  readonly type: 'data' | 'attachment' | 'unknown';
}

export type StreamInfo = VideoInfo | AudioInfo | SubtitleInfo | CoverArtInfo | OtherStreamInfo;

export interface ChapterInfo {
  readonly start: number;
  readonly end: number;
  readonly title: string | undefined;
  readonly tags: Tags;
}

/** What a file holds, as plain data. */
export interface MediaInfo {
  /** FFmpeg's name for the container. One that reads several has several names, joined by commas. */
  readonly format: string;
  readonly formatLongName: string | undefined;
  /** In seconds. */
  readonly duration: number | undefined;
  /** `estimated` is the size divided by the first packets' bit rate, which may be far off. */
  readonly durationSource: 'stated' | 'estimated' | 'measured' | undefined;
  /** The timestamp, in seconds, from which all other times count. */
  readonly startTime: number;
  /** In bytes. */
  readonly size: number | undefined;
  readonly bitRate: number | undefined;
  readonly tags: Tags;
  readonly chapters: readonly ChapterInfo[];
  readonly streams: readonly StreamInfo[];
  /** The streams that a player would choose. Cover art is not video. */
  readonly video: VideoInfo | undefined;
  readonly audio: AudioInfo | undefined;
  readonly subtitles: readonly SubtitleInfo[];
  readonly coverArt: readonly CoverArtInfo[];
}
