import { type NativeFrame, native } from 'av-native';
import { abortable, expectSignal } from '../boundary/abort.js';
import { SCALING_KEYS, type ScalingSettings, withScaling } from '../conversion/scaling-settings.js';
import { expectBoolean, expectInteger, expectKeys, expectOneOf, invalidArgument } from '../errors/arguments.js';
import { callNative, fromNativeError } from '../errors/create.js';
import { type ColorProperties, colorFromNative, expectColor } from '../formats/color-properties.js';
import { getPixelFormat, type PixelFormat } from '../formats/pixel-formats.js';
import type { AbortOptions } from '../options/options.js';
import { whenCoreIsFree } from '../streaming/turns.js';
import { Rational, type RationalLike, toPositiveRational } from '../time/rational.js';
import { BaseFrame } from './base-frame.js';
import { type Bytes, toBytes } from './bytes.js';
import { offerCollection } from './collection.js';
import { type Plane, toPlanes } from './planes.js';
import { applyTiming, nativeOf, TIMING_KEYS, type TimingInit } from './timed.js';

export interface VideoFrameInit extends TimingInit {
  format: PixelFormat;
  width: number;
  height: number;
  color?: ColorProperties | undefined;
}

export interface ToBufferOptions extends ScalingSettings, AbortOptions {
  /** Takes the pixels, so that a loop allocates nothing. The result is then a view of its start. */
  into?: Bytes | undefined;
}

const FIELD_ORDERS = ['progressive', 'top-first', 'bottom-first'] as const;
export type FieldOrder = (typeof FIELD_ORDERS)[number];

interface Description {
  format: PixelFormat;
  width: number;
  height: number;
  color: Record<string, string | null>;
  sampleAspectRatio: [number, number] | null;
  rotation: number;
  pictureType: string | null;
  isKey: boolean;
  isInterlaced: boolean;
  isTopFieldFirst: boolean;
  isDamaged: boolean;
}

const INIT_KEYS = ['format', 'width', 'height', 'color', ...TIMING_KEYS];

export let wrapVideoFrame: (frame: NativeFrame) => VideoFrame;

/** One picture. */
export class VideoFrame extends BaseFrame {
  #description: Description | undefined;
  #planes: readonly Plane[] | undefined;
  #forceKeyFrame = false;

  static {
    wrapVideoFrame = (frame) => new VideoFrame(frame);
  }

  /** A black picture. Draw into its `planes`. */
  static create(init: VideoFrameInit): VideoFrame {
    return VideoFrame.#make(init, undefined);
  }

  /** A picture with a copy of `pixels`: its planes one after another, with no padding between rows. */
  static from(pixels: Bytes, init: VideoFrameInit): VideoFrame {
    return VideoFrame.#make(init, toBytes('pixels', pixels));
  }

  static #make(init: VideoFrameInit, pixels: Uint8Array | undefined): VideoFrame {
    const { format, width, height, color = {} } = expectKeys('init', init, INIT_KEYS);
    const size = [expectInteger('width', width, 1), expectInteger('height', height, 1)] as const;
    const tags = JSON.stringify(expectColor(color));
    const frame = callNative(() => native().NativeFrame.video(getPixelFormat(format).name, ...size, tags, pixels));
    return applyTiming(new VideoFrame(frame), init);
  }

  get #described(): Description {
    const frame = nativeOf<NativeFrame>(this);
    this.#description ??= JSON.parse(frame.describe()) as Description;
    return this.#description;
  }

  #change(change: (frame: NativeFrame) => void): void {
    callNative(() => change(nativeOf(this)));
    this.#description = undefined;
  }

  get type(): 'video' {
    return 'video';
  }

  get format(): PixelFormat {
    return this.#described.format;
  }

  get width(): number {
    return this.#described.width;
  }

  get height(): number {
    return this.#described.height;
  }

  /** The frame's own memory, with no copy. */
  get planes(): readonly Plane[] {
    const frame = nativeOf<NativeFrame>(this);
    if (this.#planes) return this.#planes;
    offerCollection();
    this.#planes = callNative(() => toPlanes(this.format, frame.pixelPlanes()));
    return this.#planes;
  }

  /** Assigning changes the tags that are named, and no pixels; `convert` changes both. */
  get color(): ColorProperties {
    return colorFromNative(this.#described.color);
  }

  set color(color: ColorProperties) {
    this.#change((frame) => frame.setColor(JSON.stringify({ ...this.color, ...expectColor(color) })));
  }

  /** A pixel's width over its height, where it is known. */
  get sampleAspectRatio(): Rational | undefined {
    const terms = this.#described.sampleAspectRatio;
    return terms ? new Rational(...terms) : undefined;
  }

  set sampleAspectRatio(ratio: RationalLike) {
    const { num, den } = toPositiveRational('sampleAspectRatio', ratio);
    this.#change((frame) => frame.setSampleAspectRatio(num, den));
  }

  /** The degrees by which a player is to turn the picture anticlockwise, from -180 to 180. */
  get rotation(): number {
    return Math.round(this.#described.rotation * 100) / 100 || 0;
  }

  set rotation(degrees: number) {
    if (!Number.isFinite(degrees)) throw invalidArgument('rotation', 'a number of degrees', degrees);
    this.#change((frame) => frame.setRotation(degrees % 360));
  }

  get fieldOrder(): FieldOrder {
    const { isInterlaced, isTopFieldFirst } = this.#described;
    return isInterlaced ? (isTopFieldFirst ? 'top-first' : 'bottom-first') : 'progressive';
  }

  set fieldOrder(order: FieldOrder) {
    expectOneOf('fieldOrder', order, FIELD_ORDERS);
    this.#change((frame) => frame.setFieldOrder(order !== 'progressive', order === 'top-first'));
  }

  /** How a decoded picture was coded: `I`, `P`, `B` and so on. */
  get pictureType(): string | undefined {
    return this.#described.pictureType ?? undefined;
  }

  /** Whether it was decoded from a key frame. Encoders ignore this; see `forceKeyFrame`. */
  get isKey(): boolean {
    return this.#described.isKey;
  }

  /** Set it to have an encoder start a new group of pictures here. */
  get forceKeyFrame(): boolean {
    return this.#forceKeyFrame;
  }

  set forceKeyFrame(force: boolean) {
    this.#forceKeyFrame = expectBoolean('forceKeyFrame', force);
  }

  /** Whether the decoder had to conceal errors. */
  get isDamaged(): boolean {
    return this.#described.isDamaged;
  }

  override setSideData(type: string, data: Bytes | undefined): void {
    this.#change(() => super.setSideData(type, data));
  }

  /** A new frame in another size, pixel format, matrix or range. */
  async convert(options: ScalingSettings & AbortOptions): Promise<VideoFrame> {
    expectKeys('options', options, [...SCALING_KEYS, 'signal']);
    return new VideoFrame(await this.#scale(native().scaleFrame, options));
  }

  /** The pixels, converted as asked: the planes one after another, with no padding between rows. */
  async toBuffer(options: ToBufferOptions = {}): Promise<Buffer> {
    const { into } = expectKeys('options', options, [...SCALING_KEYS, 'signal', 'into']);
    const target = into === undefined ? undefined : toBytes('into', into);
    const pixels = await this.#scale(native().packFrame, options);
    if (!target) {
      offerCollection();
      return Buffer.from(pixels.take());
    }
    const length = callNative(() => pixels.moveTo(target));
    return Buffer.from(target.buffer, target.byteOffset, length);
  }

  async #scale<T>(scale: (frame: NativeFrame, settings: string) => Promise<T>, options: ToBufferOptions): Promise<T> {
    const signal = expectSignal(options.signal);
    const settings = withScaling(options, (json) => json);
    // The caller may close or redraw the frame while this waits for its turn.
    const held = callNative(() => nativeOf<NativeFrame>(this).duplicate(false));
    const start = async () => {
      try {
        expectSignal(signal);
        return scale(held, settings);
      } finally {
        held.close();
      }
    };
    try {
      return await abortable(whenCoreIsFree(start), signal);
    } catch (thrown) {
      throw fromNativeError(thrown);
    }
  }

  override close(): void {
    super.close();
    this.#planes = undefined;
  }
}
