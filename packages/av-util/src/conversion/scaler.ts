import { type NativeFrame, native } from 'av-native';
import { Handle } from '../boundary/handle.js';
import { Resource } from '../boundary/resource.js';
import { expectKeys } from '../errors/arguments.js';
import { type Frame, unwrapFrame } from '../frames/frame.js';
import { type VideoFrame, wrapVideoFrame } from '../frames/video-frame.js';
import type { LogOptions } from '../logging/logging.js';
import type { AbortOptions, Options } from '../options/options.js';
import type { Source } from '../streaming/feed.js';
import { LIFE_KEYS, Stage } from '../streaming/stage.js';
import { SCALING_KEYS, type ScalingSettings, withScaling } from './scaling-settings.js';

export interface ScalerSettings extends ScalingSettings, LogOptions, AbortOptions {
  /** Options of libswscale, such as `threads` or `sws_dither`. */
  options?: Options | undefined;
}

/** Converts pictures to one size, pixel format, matrix or range. It reads each frame by that frame's own tags. */
export class Scaler extends Resource {
  readonly #stage: Stage<Frame, VideoFrame, NativeFrame, NativeFrame>;

  constructor(settings: ScalerSettings) {
    expectKeys('settings', settings, [...SCALING_KEYS, ...LIFE_KEYS, 'options']);
    const handle = withScaling(
      settings,
      (json) => new Handle('scaler', settings, (onLog) => new (native().NativeScaler)(json, onLog)),
    );
    super(handle);
    this.#stage = new Stage(handle, (frame) => unwrapFrame(frame, 'video'), wrapVideoFrame);
  }

  async scale(frame: VideoFrame, options?: AbortOptions): Promise<VideoFrame> {
    const [scaled] = await this.#stage.send([frame], options);
    return scaled as VideoFrame;
  }

  /** Scales a whole sequence, working ahead of its reader by one batch. */
  process(frames: Source<Frame>, options?: AbortOptions): AsyncIterableIterator<VideoFrame> {
    return this.#stage.process(frames, options);
  }
}
