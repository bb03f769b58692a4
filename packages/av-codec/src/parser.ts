import { type AbortOptions, type Bytes, type LogOptions, Resource, type Source } from 'av-util';
import { expectKeys, Handle, LIFE_KEYS, type NativePacket, native, Stage, toBytes } from 'av-util/internal';
import { getDecoder } from './lookup.js';
import { type Packet, wrapPacket } from './packet.js';

/** Cuts a raw stream, such as Annex B H.264, MP3 or ADTS AAC, into packets for a decoder. They have no timestamps. */
export class Parser extends Resource {
  readonly #stage: Stage<Bytes, Packet, Uint8Array, NativePacket>;

  constructor(codec: string, settings: LogOptions & AbortOptions = {}) {
    const { name } = getDecoder(codec);
    expectKeys('settings', settings, LIFE_KEYS);
    const handle = new Handle('parser', settings, (onLog) => new (native().NativeParser)(name, onLog));
    super(handle);
    this.#stage = new Stage(handle, (chunk) => toBytes('chunk', chunk), wrapPacket);
  }

  /** The packets that this chunk completes. It may be cut anywhere. */
  parse(chunk: Bytes, options?: AbortOptions): Promise<Packet[]> {
    return this.#stage.send([chunk], options);
  }

  /** Ends the stream and returns its last packet. The parser can then start on another. */
  flush(options?: AbortOptions): Promise<Packet[]> {
    return this.#stage.flush(options);
  }

  /** Parses a whole stream of chunks and flushes at its end. */
  process(chunks: Source<Bytes>, options?: AbortOptions): AsyncIterableIterator<Packet> {
    return this.#stage.process(chunks, options);
  }
}
