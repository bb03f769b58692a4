import { type NativeFrame, native } from 'av-native';
import { Handle } from '../boundary/handle.js';
import { Resource } from '../boundary/resource.js';
import { expectInteger, expectKeys } from '../errors/arguments.js';
import { type ChannelLayout, getChannelLayout } from '../formats/channel-layouts.js';
import { expectSampleFormat, type SampleFormat } from '../formats/sample-formats.js';
import { type AudioFrame, MAX_SAMPLE_RATE, wrapAudioFrame } from '../frames/audio-frame.js';
import { type Frame, unwrapFrame } from '../frames/frame.js';
import type { LogOptions } from '../logging/logging.js';
import type { AbortOptions, Options } from '../options/options.js';
import { parseOptionTable, withOptions } from '../options/tables.js';
import type { Source } from '../streaming/feed.js';
import { LIFE_KEYS, Stage } from '../streaming/stage.js';

/** What audio is to become. Whatever is left out is taken from the first frame. */
export interface SoundSettings {
  format?: SampleFormat | undefined;
  sampleRate?: number | undefined;
  /** A layout, or a number of channels. */
  layout?: ChannelLayout | number | undefined;
}

export interface ResamplerSettings extends SoundSettings, LogOptions, AbortOptions {
  /** Makes every frame but the last this many samples long. */
  frameSize?: number | undefined;
  /** Options of libswresample, such as `resampler` or `dither_method`. */
  options?: Options | undefined;
}

export const SOUND_KEYS = ['format', 'sampleRate', 'layout'];

/** The checked fields of Rust's `ResamplerSettings` that say what the sound is to be. */
export function toNativeSound({ format, sampleRate, layout }: SoundSettings): object {
  return {
    format: format === undefined ? undefined : expectSampleFormat(format),
    sampleRate: sampleRate === undefined ? undefined : expectInteger('sampleRate', sampleRate, 1, MAX_SAMPLE_RATE),
    layout: layout === undefined ? undefined : getChannelLayout(layout).name,
  };
}

/** Converts audio to one sample format, rate and layout, even if the source changes midway. */
export class Resampler extends Resource {
  readonly #stage: Stage<Frame, AudioFrame, NativeFrame, NativeFrame>;

  constructor(settings: ResamplerSettings) {
    const { frameSize } = expectKeys('settings', settings, [...SOUND_KEYS, ...LIFE_KEYS, 'frameSize', 'options']);
    if (frameSize !== undefined) expectInteger('frameSize', frameSize, 1);
    const table = () => parseOptionTable(native().resamplerOptions());
    const handle = withOptions('the resampler', settings.options, table, (options) => {
      const json = JSON.stringify({ ...toNativeSound(settings), frameSize, options });
      return new Handle('resampler', settings, (onLog) => new (native().NativeResampler)(json, onLog));
    });
    super(handle);
    this.#stage = new Stage(handle, (frame) => unwrapFrame(frame, 'audio'), wrapAudioFrame);
  }

  /** The frames that are ready. A change of rate holds a few samples back until `flush`. */
  resample(frame: AudioFrame, options?: AbortOptions): Promise<AudioFrame[]> {
    return this.#stage.send([frame], options);
  }

  /** The samples held back. The resampler can be used again afterwards. */
  flush(options?: AbortOptions): Promise<AudioFrame[]> {
    return this.#stage.flush(options);
  }

  /** Converts a whole sequence and flushes at its end. */
  process(frames: Source<Frame>, options?: AbortOptions): AsyncIterableIterator<AudioFrame> {
    return this.#stage.process(frames, options);
  }
}
