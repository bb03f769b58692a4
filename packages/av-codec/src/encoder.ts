import { type AbortOptions, type MediaType, Resource, type Source, VideoFrame } from 'av-util';
import {
  closeAll,
  Handle,
  type MediaInput,
  type NativeEncoder,
  type NativePacket,
  native,
  Stage,
  signalOf,
  unwrapFrame,
  withOptions,
} from 'av-util/internal';
import { type EncoderSettings, standIn, toNativeSettings } from './encoder-settings.js';
import { allOptionsOf, type CoderInfo, getEncoder } from './lookup.js';
import type { Decoded } from './media.js';
import type { EncoderOptions } from './option-types.js';
import { type Packet, wrapPacket } from './packet.js';
import { type CodecParameters, wrapParameters } from './parameters.js';
import { Subtitle, unwrapSubtitle } from './subtitles/subtitle.js';

/** Asks for the set-up data that containers such as MP4 store once. False if the encoder already opened without it. */
export let requestGlobalHeader: (encoder: Encoder) => boolean;

/** Turns frames or subtitles into packets. It opens on its first input, and converts all input to what it opened for. */
export class Encoder<Name extends string = string> extends Resource {
  readonly type: MediaType;
  /** The coding format, such as `h264`. */
  readonly codec: string;
  readonly #coder: CoderInfo;
  readonly #settings: EncoderSettings;
  readonly #handle: Handle<NativeEncoder>;
  /** Its status stays readable after closing. */
  readonly #native: NativeEncoder;
  readonly #stage: Stage<Decoded, Packet, MediaInput, NativePacket>;

  static {
    requestGlobalHeader = (encoder) => encoder.#native.requestGlobalHeader();
  }

  /** `name` is an encoder, such as `libx264`, or a coding format, such as `h264`. `options` are FFmpeg's. */
  constructor(name: Name, options?: EncoderOptions<Name>, settings: EncoderSettings = {}) {
    const coder = getEncoder(name);
    const common = toNativeSettings(coder, settings, options);
    const handle = withOptions(
      `encoder ${coder.name}`,
      options,
      () => allOptionsOf(coder),
      (pairs) => {
        const json = JSON.stringify({ ...common, options: pairs });
        return new Handle('encoder', settings, (onLog) => new (native().NativeEncoder)(coder.name, json, onLog));
      },
    );
    super(handle);
    this.type = coder.type;
    this.codec = coder.codec;
    this.#coder = coder;
    this.#settings = { ...settings };
    this.#handle = handle;
    this.#native = handle.native;
    this.#stage = new Stage(handle, (media) => this.#unwrap(media), wrapPacket);
  }

  /** The encoder in use. With `hardware`, it may become another one for the same coding format. */
  get name(): string {
    return this.#native.name();
  }

  /** The device interface that the `hardware` setting found, such as `vaapi`; `undefined` for software. */
  get hardware(): string | undefined {
    return this.#native.hardware() ?? undefined;
  }

  /** The stream as it is really coded, once the encoder is open. A few codecs complete its extradata when flushed. */
  get parameters(): CodecParameters | undefined {
    const parameters = this.#native.parameters();
    return parameters ? wrapParameters(parameters) : undefined;
  }

  /** Opens it early, for input like `first`, which is not encoded. Without `first`, the settings must say enough. */
  async open(first?: Decoded, options?: AbortOptions): Promise<CodecParameters> {
    const signal = signalOf(options);
    if (!this.parameters) {
      const like = first ?? standIn(this.#coder, this.#settings);
      const opened = this.#handle.call((encoder) => encoder.open(this.#unwrap(like)), { signal });
      if (like !== first) closeAll([like]);
      await opened;
    }
    return this.parameters as CodecParameters;
  }

  /** What is ready after this frame: often nothing at first. Audio frames may have any length. */
  encode(frame: Decoded, options?: AbortOptions): Promise<Packet[]> {
    return this.#stage.send([frame], options);
  }

  /** Ends the stream and returns the packets that were held back. */
  flush(options?: AbortOptions): Promise<Packet[]> {
    return this.#stage.flush(options);
  }

  /** Encodes a whole sequence and flushes at its end, working ahead of its reader by one batch. */
  process(frames: Source<Decoded>, options?: AbortOptions): AsyncIterableIterator<Packet> {
    return this.#stage.process(frames, options);
  }

  #unwrap(media: Decoded): MediaInput {
    if (media instanceof Subtitle) return [null, false, unwrapSubtitle(media, this.codec)];
    return [unwrapFrame(media), media instanceof VideoFrame && media.forceKeyFrame, null];
  }
}
