import { type NativeFrame, native } from 'av-native';
import { expectInteger, expectKeys, invalidArgument } from '../errors/arguments.js';
import { callNative } from '../errors/create.js';
import { type ChannelLayout, getChannelLayout } from '../formats/channel-layouts.js';
import {
  expectSampleFormat,
  SAMPLE_ARRAYS,
  type SampleArray,
  type SampleFormat,
  sampleArrayOf,
} from '../formats/sample-formats.js';
import { BaseFrame } from './base-frame.js';
import { type Bytes, toBytes } from './bytes.js';
import { applyTiming, nativeOf, TIMING_KEYS, type TimingInit } from './timed.js';

/** The time base is one sample unless you name another. */
export interface AudioFrameInit extends TimingInit {
  sampleRate: number;
  /** A layout, or a number of channels. By default one channel for each array. */
  layout?: ChannelLayout | number | undefined;
  /** By default it follows the type of the arrays, or is `fltp`. */
  format?: SampleFormat | undefined;
}

interface Description {
  format: SampleFormat;
  sampleRate: number;
  layout: ChannelLayout;
  channels: number;
  samples: number;
  isDamaged: boolean;
}

const INIT_KEYS = ['sampleRate', 'layout', 'format', ...TIMING_KEYS];

/** Far above any real audio, and low enough that converting between two rates stays within bounds. */
export const MAX_SAMPLE_RATE = 50_000_000;

/** Raw bytes say nothing of their samples, so they need a `format`. Any other array must agree with it. */
function formatOf(arrays: readonly Bytes[], isPlanar: boolean, given: SampleFormat | undefined): SampleFormat {
  const typeOf = (array: unknown) =>
    Object.entries(SAMPLE_ARRAYS).find(([type, Class]) => type !== 'u8' && array instanceof Class)?.[0];
  const type = given === undefined ? typeOf(arrays[0]) : expectSampleFormat(given).replace(/p$/, '');
  if (type === undefined) throw invalidArgument('format', 'a sample format, since the samples are raw bytes', given);
  const other = arrays.find((array) => (typeOf(array) ?? type) !== type);
  if (other) throw invalidArgument('samples', `arrays of ${type} samples`, other);
  return given ?? ((isPlanar ? `${type}p` : type) as SampleFormat);
}

export let wrapAudioFrame: (frame: NativeFrame) => AudioFrame;

/** A run of audio samples. */
export class AudioFrame extends BaseFrame {
  #description: Description | undefined;
  #planes: readonly SampleArray[] | undefined;

  static {
    wrapAudioFrame = (frame) => new AudioFrame(frame);
  }

  /** Silence, `samples` long. Write into its `planes`. */
  static create(init: AudioFrameInit & { samples: number }): AudioFrame {
    const { samples, format = 'fltp', layout = 1 } = expectKeys('init', init, [...INIT_KEYS, 'samples']);
    return AudioFrame.#make(init, expectSampleFormat(format), layout, expectInteger('samples', samples, 1));
  }

  /** A frame with a copy of `samples`: one array of all channels interleaved, or an array for each channel. */
  static from(samples: Bytes | readonly Bytes[], init: AudioFrameInit): AudioFrame {
    const arrays: readonly Bytes[] = Array.isArray(samples) ? samples : [samples];
    const planes = Array.from(arrays, (array) => toBytes('samples', array));
    const { format, layout = arrays.length } = expectKeys('init', init, INIT_KEYS);
    return AudioFrame.#make(init, formatOf(arrays, Array.isArray(samples), format), layout, 0, planes);
  }

  static #make(init: AudioFrameInit, format: string, layout: string | number, samples: number, planes?: Uint8Array[]) {
    const rate = expectInteger('sampleRate', init.sampleRate, 1, MAX_SAMPLE_RATE);
    const { name } = getChannelLayout(layout);
    const frame = new AudioFrame(callNative(() => native().NativeFrame.audio(format, rate, name, samples, planes)));
    frame.duration = frame.samples;
    if (init.timeBase !== undefined) frame.rescale(init.timeBase);
    return applyTiming(frame, init);
  }

  get #described(): Description {
    const frame = nativeOf<NativeFrame>(this);
    this.#description ??= JSON.parse(frame.describe()) as Description;
    return this.#description;
  }

  get type(): 'audio' {
    return 'audio';
  }

  get format(): SampleFormat {
    return this.#described.format;
  }

  get sampleRate(): number {
    return this.#described.sampleRate;
  }

  get layout(): ChannelLayout {
    return this.#described.layout;
  }

  get channels(): number {
    return this.#described.channels;
  }

  /** The number of samples in each channel. */
  get samples(): number {
    return this.#described.samples;
  }

  /** The frame's own memory, with no copy: an array for each channel if the format is planar, or else one for all. */
  get planes(): readonly SampleArray[] {
    const frame = nativeOf<NativeFrame>(this);
    const View = sampleArrayOf(this.format);
    this.#planes ??= Object.freeze(callNative(() => frame.samplePlanes()).map((buffer) => new View(buffer)));
    return this.#planes;
  }

  /** Whether the decoder had to conceal errors. */
  get isDamaged(): boolean {
    return this.#described.isDamaged;
  }

  override close(): void {
    super.close();
    this.#planes = undefined;
  }
}
