import { type AbortOptions, type LogOptions, Resource, type Source } from 'av-util';
import { expectKeys, Handle, LIFE_KEYS, type NativePacket, native, Stage, withOptions } from 'av-util/internal';
import { getBitstreamFilter } from './lookup.js';
import type { BitstreamFilterOptions } from './option-types.js';
import { type Packet, unwrapPacket, wrapPacket } from './packet.js';
import {
  type CodecParameters,
  type ParametersSource,
  toParameters,
  unwrapParameters,
  wrapParameters,
} from './parameters.js';

/** Rewrites packets without decoding them, as `h264_mp4toannexb` does. */
export class BitstreamFilter<Name extends string = string> extends Resource {
  /** The stream as it leaves the filter. */
  readonly parameters: CodecParameters;
  readonly #stage: Stage<Packet, Packet, NativePacket, NativePacket>;

  /** `source` describes the stream that goes in. */
  constructor(
    name: Name,
    source: ParametersSource,
    options?: BitstreamFilterOptions<Name>,
    settings: LogOptions & AbortOptions = {},
  ) {
    const info = getBitstreamFilter(name);
    const input = unwrapParameters(toParameters(source));
    expectKeys('settings', settings, LIFE_KEYS);
    const handle = withOptions(
      `bitstream filter ${name}`,
      options,
      () => info.options,
      (pairs) => {
        const json = JSON.stringify(pairs);
        return new Handle(
          'bitstream filter',
          settings,
          (onLog) => new (native().NativeBitstreamFilter)(name, input, json, onLog),
        );
      },
    );
    super(handle);
    this.parameters = wrapParameters(handle.native.parameters());
    this.#stage = new Stage(handle, unwrapPacket, wrapPacket);
  }

  /** The packets that are ready after this one. */
  filter(packet: Packet, options?: AbortOptions): Promise<Packet[]> {
    return this.#stage.send([packet], options);
  }

  /** Ends the stream and returns the packets that were held back. */
  flush(options?: AbortOptions): Promise<Packet[]> {
    return this.#stage.flush(options);
  }

  /** Filters a whole sequence and flushes at its end. */
  process(packets: Source<Packet>, options?: AbortOptions): AsyncIterableIterator<Packet> {
    return this.#stage.process(packets, options);
  }
}
