import { type AbortOptions, type LogOptions, type MediaType, Resource, type Source } from 'av-util';
import {
  createError,
  expectBoolean,
  expectKeys,
  Handle,
  LIFE_KEYS,
  type NativeDecoder,
  type NativeFrame,
  type NativePacket,
  type NativeSubtitle,
  native,
  Stage,
  signalOf,
  withOptions,
} from 'av-util/internal';
import { type HardwareMode, type HardwareSettings, toNativeHardware } from './hardware.js';
import { allOptionsOf, findDecoder, getDecoder } from './lookup.js';
import { type Decoded, wrapDecoded } from './media.js';
import type { DecoderOptions } from './option-types.js';
import { type Packet, unwrapPacket } from './packet.js';
import { type ParametersSource, toParameters, unwrapParameters } from './parameters.js';

export interface DecoderSettings<Name extends string = string> extends LogOptions, AbortOptions {
  /** A decoder other than the preferred one for the stream, such as `libvpx-vp9`. */
  decoder?: Name | undefined;
  hardware?: HardwareMode | HardwareSettings | undefined;
  /** Makes a packet that cannot be decoded an error. By default it is skipped, and counted in `damagedPackets`. */
  strict?: boolean | undefined;
}

interface Status {
  name: string;
  hardware: string | null;
  damagedPackets: number;
}

/** Turns packets into frames or subtitles. It needs no container. */
export class Decoder<Name extends string = string, Type extends MediaType = MediaType> extends Resource {
  readonly type: Type;
  readonly #handle: Handle<NativeDecoder>;
  /** Its status stays readable after closing. */
  readonly #native: NativeDecoder;
  readonly #stage: Stage<Packet, Decoded<Type>, NativePacket, NativeFrame | NativeSubtitle>;

  /** `source` is the name of a decoder or coding format, or says more about the stream. */
  constructor(
    source: Name | ParametersSource<Type>,
    options?: DecoderOptions<Name>,
    settings: DecoderSettings<Name> = {},
  ) {
    const { hardware, strict = false } = expectKeys('settings', settings, [
      ...LIFE_KEYS,
      'decoder',
      'hardware',
      'strict',
    ]);
    const name = settings.decoder ?? (typeof source === 'string' ? source : undefined);
    const named = name === undefined ? undefined : getDecoder(name);
    const parameters = toParameters(typeof source === 'string' ? { codec: getDecoder(source).codec } : source);
    const coder = named ?? findDecoder(parameters.codec);
    if (!coder) throw createError('unsupported', `FFmpeg has no decoder for ${parameters.codec}`);
    const common = {
      decoder: named?.name,
      hardware: toNativeHardware(hardware),
      strict: expectBoolean('strict', strict),
    };
    const handle = withOptions(
      `decoder ${coder.name}`,
      options,
      () => allOptionsOf(coder),
      (pairs) => {
        const json = JSON.stringify({ ...common, options: pairs });
        return new Handle(
          'decoder',
          settings,
          (onLog) => new (native().NativeDecoder)(unwrapParameters(parameters), json, onLog),
        );
      },
    );
    super(handle);
    this.type = coder.type as Type;
    this.#handle = handle;
    this.#native = handle.native;
    this.#stage = new Stage(handle, unwrapPacket, (media) => wrapDecoded(media) as Decoded<Type>);
  }

  get #status(): Status {
    return JSON.parse(this.#native.status());
  }

  /** The decoder in use, such as `libdav1d`. */
  get name(): string {
    return this.#status.name;
  }

  /** The device interface that decoded the last frame, such as `vaapi`; `undefined` for software. */
  get hardware(): string | undefined {
    return this.#status.hardware ?? undefined;
  }

  /** How many packets could not be decoded. */
  get damagedPackets(): number {
    return this.#status.damagedPackets;
  }

  /** What is ready after this packet: often nothing at first, since decoders hold frames back until `flush`. */
  decode(packet: Packet, options?: AbortOptions): Promise<Decoded<Type>[]> {
    return this.#stage.send([packet], options);
  }

  /** Ends the stream and returns what was held back. The decoder can then start again at a key frame. */
  flush(options?: AbortOptions): Promise<Decoded<Type>[]> {
    return this.#stage.flush(options);
  }

  /** Drops what is held back, as is needed after a seek. */
  async reset(options?: AbortOptions): Promise<void> {
    await this.#handle.call((decoder) => decoder.reset(), { signal: signalOf(options) });
  }

  /** Decodes a whole sequence and flushes at its end, working ahead of its reader by one batch. */
  process(packets: Source<Packet>, options?: AbortOptions): AsyncIterableIterator<Decoded<Type>> {
    return this.#stage.process(packets, options);
  }
}
