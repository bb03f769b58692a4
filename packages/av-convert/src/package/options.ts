import type { Time } from 'av-util';
import type { AudioSettings, StreamSelector } from '../convert/options.js';
import type { EncodingSettings } from '../shared/encoders.js';
import type { JobOptions } from '../shared/options.js';
import type { JobResult } from '../shared/result.js';

/** One step of the ladder. Give one side; the other keeps the proportions. */
export interface RenditionSettings {
  width?: number | undefined;
  height?: number | undefined;
  /** By default it follows from the size and the frame rate. */
  bitRate?: number | string | undefined;
}

export interface PackageOptions extends JobOptions {
  /** Writes `master.m3u8`. It is the default unless `dash` is set. */
  hls?: boolean | undefined;
  /** Writes `manifest.mpd`. With `hls` too, both share one set of segments. */
  dash?: boolean | undefined;
  /** Those larger than the input are left out. By default the shorter side is 1080, 720, 480 and 360. */
  renditions?: readonly RenditionSettings[] | undefined;
  /** The default is 4 s. It is rounded to whole frames. */
  segmentDuration?: Time | undefined;
  /** `ts` is for HLS alone, on old players. The default is `mp4`. */
  segmentFormat?: 'mp4' | 'ts' | undefined;
  /** For all renditions. The default codec is `h264`. */
  video?:
    | false
    | (Pick<EncodingSettings, 'speed' | 'options'> & {
        stream?: StreamSelector | undefined;
        codec?: string | undefined;
      })
    | undefined;
  /** Each audio stream becomes a track that all renditions share. The default is stereo AAC. */
  audio?:
    | false
    | Pick<AudioSettings, 'stream' | 'codec' | 'bitRate' | 'quality' | 'sampleRate' | 'channels' | 'options'>
    | undefined;
}

export interface Rendition {
  readonly width: number;
  readonly height: number;
  readonly bitRate: number;
}

export interface PackageResult extends JobResult {
  /** The names of the files to hand to a player. */
  readonly manifests: readonly string[];
  /** The largest first. */
  readonly renditions: readonly Rendition[];
}

export const PACKAGE_KEYS = ['hls', 'dash', 'renditions', 'segmentDuration', 'segmentFormat', 'video', 'audio'];
export const VIDEO_KEYS = ['stream', 'codec', 'speed', 'options'];
export const AUDIO_KEYS = ['stream', 'codec', 'bitRate', 'quality', 'sampleRate', 'channels', 'options'];
