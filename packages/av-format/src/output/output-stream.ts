import { type CodecParameters, type Decoded, type Encoder, Packet, Subtitle } from 'av-codec';
import { unwrapPacket } from 'av-codec/internal';
import type { AbortOptions, Dictionary, MediaType, Source } from 'av-util';
import { abortable, closeAll, createError, invalidArgument, signalOf, unwrapFrame } from 'av-util/internal';
import type { Disposition } from '../streams/dispositions.js';
import { beginWrite, type Muxing } from './muxing.js';
import { Pouring } from './pouring.js';

export interface StreamRecipe {
  encoder?: Encoder | undefined;
  parameters?: CodecParameters | undefined;
  id: number | undefined;
  metadata: Dictionary;
  disposition: readonly Disposition[];
}

/** Flushes a stream for `finish`, which by then refuses users' calls. */
export let endStream: (stream: OutputStream) => Promise<void>;

/** One stream of an output. It takes packets, and also frames if it has an encoder. */
export class OutputStream {
  readonly index: number;
  readonly type: MediaType;
  readonly encoder: Encoder | undefined;
  readonly disposition: readonly Disposition[];
  /** Change it before the first packet is written. */
  readonly metadata: Dictionary;
  readonly #muxing: Muxing;
  #isPouring = false;
  #lastWrite: Promise<unknown> | undefined;
  #ending: Promise<void> | undefined;

  static {
    endStream = (stream) => stream.#end();
  }

  /** Streams come from `output.addStream`. */
  constructor(muxing: Muxing, { encoder, parameters, id, metadata, disposition }: StreamRecipe) {
    this.index = muxing.tracks.length;
    this.type = encoder?.type ?? parameters?.type ?? 'unknown';
    this.encoder = encoder;
    this.disposition = disposition;
    this.metadata = metadata;
    this.#muxing = muxing;
    muxing.tracks.push({ content: () => parameters ?? encoder?.parameters, id, metadata, disposition });
  }

  /** Writes one frame, subtitle or packet, as it is now. Await it, so that the output can hold its writer back. */
  write(item: Decoded | Packet, options?: AbortOptions): Promise<void> {
    return beginWrite(() => this.#write(item, options));
  }

  #write(item: Decoded | Packet, options?: AbortOptions): Promise<void> {
    const signal = signalOf(options);
    this.#expectOpen();
    const encoder = item instanceof Packet ? undefined : this.#expectEncoder(item);
    // A bad argument is found here, before it can fail the whole output.
    if (item instanceof Packet) unwrapPacket(item);
    else if (!(item instanceof Subtitle)) unwrapFrame(item, this.type === 'audio' ? 'audio' : 'video');
    const writing = this.#muxing.run(() =>
      encoder
        ? this.#writeEncoded(encoder.encode(item as Decoded))
        : this.#muxing.write([item as Packet], () => this.index),
    );
    this.#lastWrite = writing;
    return abortable(writing, signal);
  }

  /** Writes a whole sequence and ends the stream. Write an output's streams at the same time, with `Promise.all`. */
  writeAll(source: Source<Decoded> | Source<Packet>, options?: AbortOptions): Promise<void> {
    return beginWrite(() => this.#writeAll(source, options));
  }

  #writeAll(source: Source<Decoded> | Source<Packet>, options?: AbortOptions): Promise<void> {
    const signal = signalOf(options);
    this.#expectOpen();
    const pouring = new Pouring<Decoded | Packet>(this.#muxing, source, signal);
    const isSteady = (this.type === 'video' || this.type === 'audio') && !this.disposition.includes('attached_pic');
    const pace = isSteady ? this.#muxing.pacer.join() : undefined;
    const encoder = this.encoder;
    const encode = encoder && ((frames: Source<unknown>) => encoder.process(frames as Source<Decoded>));
    this.#isPouring = true;
    return this.#muxing.run(async () => {
      await this.#lastWrite;
      await pouring.pour(() => this.index, encode, pace?.reach).finally(pace?.leave);
      await this.#end();
    });
  }

  /** Flushes the encoder. `output.finish()` does so for every stream that has not ended. */
  async end(options?: AbortOptions): Promise<void> {
    const signal = signalOf(options);
    if (!this.#ending) this.#expectOpen();
    await abortable(
      this.#muxing.run(() => this.#end()),
      signal,
    );
  }

  #end(): Promise<void> {
    this.#ending ??= this.#flush();
    return this.#ending;
  }

  async #flush(): Promise<void> {
    await this.#lastWrite;
    const { encoder } = this;
    if (!encoder || (encoder.closed && encoder.parameters)) return;
    await encoder.open();
    await this.#writeEncoded(encoder.flush());
  }

  async #writeEncoded(encoding: Promise<Packet[]>): Promise<void> {
    const packets = await encoding;
    if (packets.length === 0) return;
    const writing = this.#muxing.write(packets, () => this.index);
    closeAll(packets);
    await writing;
  }

  #expectEncoder(item: unknown): Encoder {
    if (this.encoder) return this.encoder;
    throw invalidArgument(`stream ${this.index}, which has no encoder,`, 'a Packet', item);
  }

  #expectOpen(): void {
    this.#muxing.expectWritable();
    const problem = this.#ending ? 'has ended' : this.#isPouring && 'is being written by writeAll()';
    if (problem) throw createError('invalid-state', `Stream ${this.index} ${problem}`, { stream: this.index });
  }
}
