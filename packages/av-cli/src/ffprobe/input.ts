import {
  abortable,
  answering,
  CallbackFailure,
  type Chunks,
  chunksOf,
  createError,
  Handle,
  matchStreams,
  type NativeInspector,
  native,
} from 'av-convert/internal';
import type { Command } from '../common/index.js';
import type { Batch, InputFacts, StreamFacts } from './facts.js';
import { withStatus } from './failure.js';
import type { Interval } from './intervals.js';
import type { Settings } from './settings.js';
import { type StandIn, withCleanText } from './text-input.js';

/** The part of Rust's `Scan` that depends on what is printed. */
export interface Reading {
  listsPackets: boolean;
  listsFrames: boolean;
  decodes: boolean;
}

const STANDARD_INPUT = /^(pipe:0?|fd:)$/;

/** The input that is reported on. Its calls reject with a `ProbeFailure` where FFmpeg gave a reason. */
export class Input {
  /** The indexes of the streams that `-select_streams` chose. */
  selected: ReadonlySet<number> = new Set();
  readonly #command: Command;
  readonly #settings: Settings;
  readonly #url: string;
  readonly #handle: Handle<NativeInspector>;
  readonly #failure = new CallbackFailure('Standard input');
  #stdin: Chunks | undefined;
  #standIn: StandIn | undefined;

  constructor(command: Command, settings: Settings, url: string) {
    const options = {
      signal: command.io.signal,
      file: url,
      failure: this.#failure,
      onClose: () => this.#stdin?.release(),
    };
    this.#command = command;
    this.#settings = settings;
    this.#url = url;
    this.#handle = new Handle('input', options, () => new (native().NativeInspector)(command.log.listener()));
  }

  /** Opens the input and its decoders, and logs its summary. */
  async open(reading: Reading): Promise<InputFacts> {
    const { probes, streams, showsData, hash, frameLogLevel, isModern } = this.#settings;
    await this.#readHeader(reading);
    if (probes) {
      const options = this.#settings.decoderOptions.length > 0 ? this.#decoderOptions(await this.describe()) : '[]';
      await this.#call((inspector) => inspector.probe(options));
    }
    if (this.#command.log.wants('info')) await this.#call((inspector) => inspector.logSummary(this.#url));
    const facts = await this.describe();
    this.selected = new Set(matching(streams, facts));
    const scan = {
      ...reading,
      streams: [...this.selected],
      wantsData: showsData,
      hash,
      frameLogLevel,
      fallsBackOnDts: isModern,
    };
    await this.#call((inspector) => inspector.prepare(JSON.stringify(scan), this.#decoderOptions(facts)));
    return facts;
  }

  async describe(): Promise<InputFacts> {
    const [json, bytes] = await this.#call((inspector) => inspector.describe());
    const { description, streams, programs, ...rest } = JSON.parse(json);
    return {
      ...description,
      ...rest,
      size: this.#standIn?.size ?? description.size,
      bytes,
      streams: streams.map((stream: object, index: number) => ({ ...description.streams[index], ...stream })),
      programs: programs.map(([number, mapId, clockId]: number[], index: number) => ({
        ...description.programs[index],
        number,
        mapId,
        clockId,
      })),
    };
  }

  /** Reads one batch ahead of the caller, and no further. */
  async *read(interval: Interval): AsyncGenerator<Batch> {
    const fetch = () => {
      const reply = this.#call((inspector) => inspector.read());
      // The caller may leave before it asks for this one.
      reply.catch(() => {});
      return reply;
    };
    await this.#call((inspector) => inspector.begin(JSON.stringify(interval)));
    for (let next = fetch(), isLast = false; !isLast; ) {
      const [json, bytes] = await next;
      const batch: Batch = { ...JSON.parse(json), bytes };
      isLast = batch.isLast;
      if (!isLast) next = fetch();
      yield batch;
    }
    // FFmpeg takes a read that failed for the end.
    const failed = this.#failure.toError({ file: this.#url });
    if (failed) throw failed;
  }

  close(): Promise<void> {
    return this.#handle.close();
  }

  async #readHeader({ decodes }: Reading): Promise<void> {
    const { inputFormat, formatOptions } = this.#settings;
    const stdin = this.#callersStdin();
    const source = { url: this.#url, stdin, decodes };
    this.#standIn = await this.#call(() =>
      abortable(withCleanText(this.#command, this.#settings, source), this.#command.io.signal),
    );
    const { chunks } = this.#standIn;
    // A playlist on a pipe may open no files, and the caller's stream stands for a pipe.
    const protocols = stdin ? 'crypto,data' : 'file,crypto,data';
    const defaults = Object.entries({ scan_all_pmts: '1', ...(chunks && { protocol_whitelist: protocols }) });
    const options = JSON.stringify([...new Map([...defaults, ...formatOptions])]);
    const read = chunks && answering(this.#failure, () => chunks.next());
    for (const name of await this.#call((inspector) => inspector.open(this.#url, inputFormat, options, read))) {
      const isUsed = this.#settings.decoderOptions.some((option) => option.name === name);
      if (formatOptions.has(name) && !isUsed) this.#command.log.warning(`Option -${name} has no effect on this input`);
    }
  }

  #callersStdin(): Chunks | undefined {
    const { isProcess, stdin } = this.#command.io;
    if (isProcess || !STANDARD_INPUT.test(this.#url)) return undefined;
    if (!stdin) throw createError('invalid-argument', 'The input is standard input, but the options give no stdin');
    const chunks = chunksOf(stdin instanceof Uint8Array ? new Blob([stdin]).stream() : stdin);
    const record = (thrown: unknown): never => {
      this.#failure.record(thrown);
      throw thrown;
    };
    this.#stdin = chunks && { next: () => chunks.next().catch(record), release: chunks.release };
    return this.#stdin;
  }

  #decoderOptions(facts: InputFacts): string {
    const options = facts.streams.map(() => new Map<string, string>());
    for (const { name, specifier, value } of this.#settings.decoderOptions) {
      if (name === 'sub_charenc' && this.#standIn?.isUnicode) continue;
      for (const index of matching(specifier, facts)) options[index]?.set(name, value);
    }
    return JSON.stringify(options.map((map) => [...map]));
  }

  #call<T>(start: (inspector: NativeInspector) => Promise<T>): Promise<T> {
    return withStatus(this.#handle, this.#url, start);
  }
}

function matching(specifier: string, { streams, programs }: InputFacts): number[] {
  const candidates = streams.map((stream) => ({ ...stream, usable: isUsable(stream) }));
  return matchStreams(specifier, candidates, programs).map((stream) => stream.index);
}

function isUsable({ codec, type, ...stream }: StreamFacts): boolean {
  if (codec === null || type === 'unknown') return false;
  if (type === 'video') return stream.width > 0 && stream.height > 0 && stream.pixelFormat !== null;
  return type !== 'audio' || (stream.sampleRate > 0 && stream.channels > 0 && stream.sampleFormat !== null);
}
