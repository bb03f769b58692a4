import type { CodecParameters, Packet } from 'av-codec';
import { unwrapPacket, unwrapParameters } from 'av-codec/internal';
import type { Dictionary } from 'av-util';
import {
  abortable,
  type ChapterDescription,
  createError,
  Handle,
  type HandleOptions,
  type NativeWriter,
  native,
} from 'av-util/internal';
import { protocolOptionTable } from '../formats/protocols.js';
import type { TagCoding } from '../metadata.js';
import { describeOwner, rejectUnused } from '../option-checks.js';
import { Pacer } from './pacing.js';
import type { Committed, PreparedOutput } from './prepare-output.js';
import { safeTags } from './safe-tags.js';

/** What the header says of a stream. */
export interface Track {
  /** A coded stream's parameters, which an encoder has only once it is open, or an attached file's bytes. */
  content(): CodecParameters | Uint8Array | undefined;
  readonly id?: number | undefined;
  readonly metadata: Dictionary;
  readonly disposition: readonly string[];
}

interface HeaderSettings {
  metadata: Dictionary;
  tags: TagCoding;
  /** The timestamp that becomes zero, in microseconds. */
  zero: bigint;
}

/** Whoever forgot an output should hear why its file is missing. The addon removes what was written. */
const dropped = new FinalizationRegistry<string | undefined>((file) => {
  const name = file === undefined ? 'An output' : `The output '${file}'`;
  process.emitWarning(`${name} was dropped without finish() or close(), and is discarded`, 'AvWarning');
});

type Tagged<T> = Omit<T, 'metadata'> & { metadata: Dictionary };

/**
 * Starts a write. What `begin` throws is a wrong call, and rejects as usual. A later failure is also reported by
 * `finish`, so it is no unhandled rejection: a write is often left behind when the next line throws.
 */
export function beginWrite(begin: () => Promise<void>): Promise<void> {
  try {
    const writing = begin();
    writing.catch(() => {});
    return writing;
  } catch (thrown) {
    return Promise.reject(thrown);
  }
}

/** The state that an output and its streams share: the header, the calls under way, and the first failure. */
export class Muxing {
  readonly handle: Handle<NativeWriter>;
  readonly prepared: PreparedOutput;
  readonly pacer = new Pacer();
  readonly metadata: Dictionary;
  readonly zero: bigint;
  readonly tracks: Track[] = [];
  readonly chapters: Tagged<ChapterDescription>[] = [];
  readonly programs: { id: number; streams: number[]; metadata: Dictionary }[] = [];
  readonly #tags: TagCoding;
  readonly #calls = new Set<Promise<unknown>>();
  /** Aborted when the output closes, to end calls that are waiting for a user's source. */
  readonly #life = new AbortController();
  #header: Promise<void> | undefined;
  #failure: { error: unknown } | undefined;
  #isFinishing = false;

  constructor(prepared: PreparedOutput, options: HandleOptions, { metadata, tags, zero }: HeaderSettings) {
    const { file, failure } = prepared;
    const onClose = async () => {
      dropped.unregister(this);
      this.#life.abort();
      this.pacer.release();
      await Promise.all([prepared.discard(this.#failure?.error), options.onClose?.()]);
    };
    this.handle = new Handle(
      'output',
      { ...options, file, failure, onClose },
      (onLog) => new (native().NativeWriter)(prepared.handle.native, onLog),
    );
    this.prepared = prepared;
    this.metadata = metadata;
    this.zero = zero;
    this.#tags = tags;
    dropped.register(this, file, this);
  }

  get closing(): AbortSignal {
    return this.#life.signal;
  }

  expectWritable(): void {
    if (this.#failure) throw this.#failure.error;
    if (this.handle.closed) throw this.handle.explain(undefined);
    if (this.#isFinishing) throw createError('invalid-state', 'The output is being finished');
  }

  expectNoHeader(what: string): void {
    this.expectWritable();
    if (this.#header) throw createError('invalid-state', `Add all ${what} before the first packet is written`);
  }

  /** Runs a call that `finish` must wait for. If it fails, something is missing from the output, so all is dropped. */
  async run<T>(work: () => Promise<T>): Promise<T> {
    const call = work();
    this.#calls.add(call);
    try {
      return await call;
    } catch (thrown) {
      this.#failure ??= { error: this.handle.closed ? this.handle.explain(undefined) : thrown };
      await this.handle.close();
      throw this.#failure.error;
    } finally {
      this.#calls.delete(call);
    }
  }

  /** Takes the packets as they are now. Until every stream's parameters are known, the addon holds them. */
  async write(packets: readonly Packet[], streamOf: (packet: Packet) => number): Promise<void> {
    const [natives, streams] = [packets.map(unwrapPacket), packets.map(streamOf)];
    const header = this.tracks.every((track) => track.content()) ? this.start() : undefined;
    await Promise.all([header, this.handle.call((writer) => writer.write(natives, streams))]);
  }

  /** Writes a packet without starting the header, so that more streams can follow. */
  addPrelude(packet: Packet, stream: number): Promise<void> {
    return this.run(() => this.handle.call((writer) => writer.write([unwrapPacket(packet)], [stream])));
  }

  /** Every track must have its content. */
  start(): Promise<void> {
    this.#header ??= this.#writeHeader();
    return this.#header;
  }

  async #writeHeader(): Promise<void> {
    const { format, protocol, isFragmented } = this.prepared;
    const write = (metadata: Dictionary) => safeTags(format.name, this.#tags.write(metadata));
    const tagged = <T extends { metadata: Dictionary }>(item: T) => ({
      ...item,
      metadata: write(item.metadata),
    });
    const layout = JSON.stringify({
      streams: this.tracks.map(({ id, metadata, disposition }) => tagged({ id, metadata, disposition })),
      metadata: write(this.metadata),
      chapters: this.chapters.map(tagged),
      programs: this.programs.map(tagged),
      isFragmented,
    });
    const contents = this.tracks.map((track) => {
      const content = track.content();
      return content instanceof Uint8Array ? content : unwrapParameters(content as CodecParameters);
    });
    const unused = await this.handle.call((writer) => writer.start(layout, contents));
    rejectUnused(unused, describeOwner(format.name, protocol), () => [
      ...format.options(),
      ...protocolOptionTable(protocol),
    ]);
  }

  /** `endStreams` runs once the calls under way have ended. */
  async finish(endStreams: () => Promise<unknown>, signal?: AbortSignal): Promise<Committed & { size?: number }> {
    this.expectWritable();
    this.#isFinishing = true;
    const earlier = [...this.#calls];
    const complete = async () => {
      await Promise.all(earlier);
      await endStreams();
      await this.start();
      const size = (await this.handle.call((writer) => writer.finish())) ?? undefined;
      if (this.handle.closed) throw this.handle.explain(undefined);
      return size;
    };
    const result = await this.run(async () => {
      const size = await abortable(complete(), signal);
      // A stream may never end, but naming files is short, and must not be reported as aborted once it is done.
      const mayStall = this.prepared.file === undefined;
      return { ...(await abortable(this.prepared.commit(), mayStall ? signal : undefined)), size };
    });
    await this.handle.close();
    return result;
  }
}
