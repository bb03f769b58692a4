import type { GraphDescription } from 'av-filter';
import type { InputSource } from 'av-format';
import type { Options, PixelFormat, RationalLike, Time } from 'av-util';
import type { EncodingSettings } from '../shared/encoders.js';
import type { JobOptions } from '../shared/options.js';
import { SIZE_KEYS, type SizeSettings } from '../shared/picture/geometry.js';

/** A stream's index, one of FFmpeg's specifiers such as `a:1`, `best`, or the streams in a language such as `deu`. */
export type StreamSelector = number | string | { readonly language: string };

/** What can be said of any output stream. */
export interface StreamSettings {
  /** Which of the input's streams. The default is all of the type, or the best where the format holds only one. */
  stream?: StreamSelector | undefined;
  /**
   * A coding format such as `h264`, which is copied if the stream is in it already and nothing else must change; an
   * encoder such as `libx264`, which always encodes; or `copy`, which never does.
   */
  codec?: string | undefined;
  /** The three letters of ISO 639-2 to label it with, such as `eng`. */
  language?: string | undefined;
  title?: string | undefined;
  /** Whether players choose it. */
  default?: boolean | undefined;
}

export interface VideoSettings extends StreamSettings, EncodingSettings, SizeSettings {
  /** A constant rate. By default each frame keeps its time. */
  frameRate?: RationalLike | undefined;
  pixelFormat?: PixelFormat | undefined;
  /** The longest time between key frames. */
  keyFrameInterval?: Time | undefined;
  /** Meets `bitRate` closely, at the cost of encoding twice. */
  twoPass?: boolean | undefined;
  /** By default HDR is tone-mapped where the result has 8 bits. */
  toneMap?: boolean | undefined;
  /** By default interlaced video is deinterlaced whenever it is encoded with loss or resized. */
  deinterlace?: boolean | undefined;
  /** They get the upright picture, before it is resized. */
  filters?: GraphDescription | undefined;
}

export interface AudioSettings extends StreamSettings, EncodingSettings {
  sampleRate?: number | undefined;
  channels?: number | undefined;
  /** The loudness to reach, in LUFS; `true` is -16. The input is read twice. */
  loudness?: number | boolean | undefined;
  filters?: GraphDescription | undefined;
}

export interface SubtitleSettings extends StreamSettings {
  /** Takes the subtitles from here instead of from the input. */
  source?: InputSource | undefined;
  /** Whether players show it even with subtitles turned off. */
  forced?: boolean | undefined;
  /** Draws it into the picture. */
  burn?: boolean | undefined;
}

/** `false` drops the streams of a type. A list makes an output stream for each entry and stream that it selects. */
export type StreamChoice<Settings> = false | 'copy' | Settings | readonly Settings[];

export type Preset = 'web' | 'archive' | 'audio' | 'gif';

export interface ConvertOptions extends JobOptions {
  /** Defaults for a purpose. Every other option overrules it. */
  preset?: Preset | undefined;
  /** The container, such as `mp4` or `mkv`. By default the extension tells it, or else the preset. */
  format?: string | undefined;
  /** FFmpeg's options for the container and the protocol. */
  formatOptions?: Options | undefined;
  /** Limits the input to these streams. */
  streams?: readonly StreamSelector[] | undefined;
  video?: StreamChoice<VideoSettings> | undefined;
  audio?: StreamChoice<AudioSettings> | undefined;
  subtitles?: StreamChoice<SubtitleSettings> | undefined;
  /** With `false`, leaves out cover art. */
  coverArt?: boolean | undefined;
  /** With `false`, leaves out chapters. */
  chapters?: boolean | undefined;
  /** Tags to set or, with `null`, to remove. `false` removes all. */
  tags?: Readonly<Record<string, string | null>> | false | undefined;
  /** The part to keep, in time from the start of the media. */
  from?: Time | undefined;
  to?: Time | undefined;
  /** The most bytes that the file may have: `25_000_000`, `'25MB'` or `'24MiB'`. */
  targetSize?: number | string | undefined;
  /** For subtitle files that are not Unicode, such as `windows-1251`. By default it is detected. */
  textEncoding?: string | undefined;
  /** Encodes the video in this many chunks, side by side. After an interruption, the same call keeps those it had. */
  chunks?: number | undefined;
  /** Where finished chunks are kept until the output is whole. By default it is the output's path with `.chunks` added. */
  workFolder?: string | undefined;
  /** How many chunks are encoded at once. The default is one for each core. */
  concurrency?: number | undefined;
}

// biome-ignore format: a table
export const CONVERT_KEYS = [
  'preset', 'format', 'formatOptions', 'streams', 'video', 'audio', 'subtitles', 'coverArt', 'chapters', 'tags', 'from',
  'to', 'targetSize', 'textEncoding', 'chunks', 'workFolder', 'concurrency',
];

const STREAM_KEYS = ['stream', 'codec', 'language', 'title', 'default'];
/** Those that only encoding can meet. A speed is not among them: it applies if there is encoding anyway. */
export const ENCODING_KEYS = ['bitRate', 'quality', 'options'];

// biome-ignore format: a table
export const SETTING_KEYS = {
  video: [
    ...STREAM_KEYS, ...ENCODING_KEYS, 'speed', ...SIZE_KEYS, 'frameRate', 'pixelFormat', 'keyFrameInterval', 'twoPass', 'toneMap',
    'deinterlace', 'filters',
  ],
  audio: [...STREAM_KEYS, ...ENCODING_KEYS, 'speed', 'sampleRate', 'channels', 'loudness', 'filters'],
  subtitles: [...STREAM_KEYS, 'source', 'forced', 'burn'],
};
