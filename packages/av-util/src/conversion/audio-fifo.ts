import { type NativeFifo, native } from 'av-native';
import '../boundary/resource.js';
import { expectBoolean, expectInteger, expectKeys } from '../errors/arguments.js';
import { callNative, createError } from '../errors/create.js';
import { type AudioFrame, wrapAudioFrame } from '../frames/audio-frame.js';
import { unwrapFrame } from '../frames/frame.js';

/** Takes audio in frames of any length and gives it back in others. Each piece keeps the time of its first sample. */
export class AudioFifo implements Disposable {
  #native: NativeFifo | undefined = new (native().NativeFifo)();

  get #open(): NativeFifo {
    if (this.#native) return this.#native;
    throw createError('closed', 'The AudioFifo is closed');
  }

  /** The samples waiting in each channel. */
  get samples(): number {
    return this.#open.samples();
  }

  get closed(): boolean {
    return this.#native === undefined;
  }

  /** The frame must have the format, rate and layout of those that are waiting. */
  write(frame: AudioFrame): void {
    callNative(() => this.#open.write(unwrapFrame(frame, 'audio')));
  }

  /** The next `samples`, by default all. If fewer are waiting there is nothing, unless `partial` is set. */
  read(samples?: number, options: { partial?: boolean | undefined } = {}): AudioFrame | undefined {
    const { partial = false } = expectKeys('options', options, ['partial']);
    const count = samples === undefined ? this.samples : expectInteger('samples', samples, 1);
    const frame = callNative(() => this.#open.read(count, expectBoolean('partial', partial)));
    return frame ? wrapAudioFrame(frame) : undefined;
  }

  close(): void {
    this.#native?.clear();
    this.#native = undefined;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
