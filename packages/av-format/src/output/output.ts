import {
  type CodecParameters,
  type CodecParametersInit,
  type CoderInfo,
  Encoder,
  type EncoderOptions,
  type EncoderSettings,
  getEncoder,
  listEncoders,
  Packet,
} from 'av-codec';
import { requestGlobalHeader, toParameters } from 'av-codec/internal';
import {
  type AbortOptions,
  type Bytes,
  Dictionary,
  type DictionaryInit,
  type LogOptions,
  parseMicroseconds,
  Resource,
  type Source,
  type Time,
} from 'av-util';
import {
  abortable,
  createError,
  expectInteger,
  expectKeys,
  expectOneOf,
  expectString,
  invalidArgument,
  signalOf,
  toBytes,
} from 'av-util/internal';
import type { OutputFormat } from '../formats/formats.js';
import { openInput } from '../input/open-input.js';
import { DISPOSITIONS, type Disposition } from '../streams/dispositions.js';
import { InputStream } from '../streams/input-stream.js';
import { beginWrite, type Muxing } from './muxing.js';
import { endStream, OutputStream, type StreamRecipe } from './output-stream.js';
import { Pouring } from './pouring.js';

/** What the container says of a stream. A copy starts with its source's metadata and disposition. */
export interface StreamSettings {
  /** Added to those of a copied stream. */
  metadata?: DictionaryInit | undefined;
  language?: string | undefined;
  disposition?: readonly Disposition[] | undefined;
  /** The container's own number for it, such as a PID. */
  id?: number | undefined;
}

export interface EncodedStreamSettings<Name extends string = string> extends StreamSettings, EncoderSettings {
  options?: EncoderOptions<Name> | undefined;
}

export interface ChapterInit {
  start: Time;
  end: Time;
  title?: string | undefined;
  metadata?: DictionaryInit | undefined;
}

export interface OutputResult {
  readonly format: string;
  /** Whether it is MP4 or QuickTime in fragments, which it must be where the destination cannot seek. */
  readonly isFragmented: boolean;
  /** In bytes, where the output is one file or stream. */
  readonly size: number | undefined;
  /** The paths that got their names, each playlist after its segments. It is empty unless they had temporary ones. */
  readonly files: readonly string[];
}

const STREAM_KEYS = ['metadata', 'language', 'disposition', 'id'];

/** Media that is being written. Closing it without `finish()` drops all that was written. */
export class Output<Result extends OutputResult = OutputResult> extends Resource {
  readonly format: OutputFormat;
  /** Change it before the first packet is written. */
  readonly metadata: Dictionary;
  readonly #muxing: Muxing;
  readonly #logging: LogOptions;
  readonly #ownEncoders: Encoder[];
  readonly #streams: OutputStream[] = [];
  /** The copies of each input stream, by its index. */
  readonly #copies = new Map<number, OutputStream[]>();

  /** Outputs come from `openOutput`. It closes `ownEncoders` with the output. */
  constructor(muxing: Muxing, logging: LogOptions, ownEncoders: Encoder[]) {
    super(muxing.handle);
    this.format = muxing.prepared.format;
    this.metadata = muxing.metadata;
    this.#muxing = muxing;
    this.#logging = logging;
    this.#ownEncoders = ownEncoders;
  }

  get streams(): readonly OutputStream[] {
    return [...this.#streams];
  }

  /** A stream with an encoder of that name; given `video`, `audio` or `subtitle`, with the format's usual one. */
  addStream<Name extends string>(encoder: Name, settings?: EncodedStreamSettings<Name>): OutputStream;
  /** A stream fed by an encoder, a copy of an input's stream, or one that parameters describe. */
  addStream(
    source: Encoder | InputStream | CodecParameters | CodecParametersInit,
    settings?: StreamSettings,
  ): OutputStream;
  addStream(source: unknown, settings: EncodedStreamSettings = {}): OutputStream {
    this.#muxing.expectNoHeader('streams');
    if (typeof source !== 'string') expectKeys('settings', settings, STREAM_KEYS);
    const template = source instanceof InputStream ? source : undefined;
    const { metadata, language, disposition = template?.disposition ?? [], id, options, ...encoding } = settings;
    if (!Array.isArray(disposition)) throw invalidArgument('disposition', 'an array', disposition);
    const recipe: StreamRecipe = {
      id: id === undefined ? undefined : expectInteger('id', id),
      metadata: new Dictionary([
        ...(template?.metadata ?? []),
        ...new Dictionary(metadata),
        ...new Dictionary({ language }),
      ]),
      disposition: disposition.map((name) => expectOneOf('disposition', name, DISPOSITIONS)),
    };
    if (typeof source === 'string') {
      recipe.encoder = new Encoder(this.#encoderName(source), options, { ...this.#logging, ...encoding });
      this.#ownEncoders.push(recipe.encoder);
    } else if (source instanceof Encoder) recipe.encoder = source;
    else recipe.parameters = toParameters(source as CodecParameters);
    if (recipe.encoder) this.#adopt(recipe.encoder);

    const stream = new OutputStream(this.#muxing, recipe);
    this.#streams.push(stream);
    if (template) this.#copies.set(template.index, [...(this.#copies.get(template.index) ?? []), stream]);
    return stream;
  }

  #encoderName(name: string): string {
    if (name !== 'video' && name !== 'audio' && name !== 'subtitle') return name;
    const codec = this.format.defaultCodecs(this.#muxing.prepared.nameForCodecs)[name];
    if (codec === undefined) throw createError('unsupported', `Format ${this.format.name} has no usual ${name} codec`);
    const isStable = (coder: CoderInfo) => coder.codec === codec && !coder.capabilities.includes('experimental');
    return isStable(getEncoder(codec)) ? codec : (listEncoders().find(isStable)?.name ?? codec);
  }

  #adopt(encoder: Encoder): void {
    if (this.#streams.some((stream) => stream.encoder === encoder)) {
      throw createError('invalid-argument', 'An encoder can feed only one stream of an output');
    }
    // Any of its targets may need one, and the others can do with it.
    if (this.format.name === 'tee') requestGlobalHeader(encoder);
    if (this.format.flags.includes('globalHeader') && !requestGlobalHeader(encoder)) {
      const message = `Format ${this.format.name} needs a global header, but the encoder is open without one`;
      throw createError('invalid-state', `${message}. Add the stream first, or give the encoder globalHeader: true`);
    }
  }

  /** Its times are on the same clock as the packets' timestamps. */
  addChapter(chapter: ChapterInit): void {
    this.#muxing.expectNoHeader('chapters');
    const { title } = expectKeys('chapter', chapter, ['start', 'end', 'title', 'metadata']);
    const [start, end] = [parseMicroseconds(chapter.start, 'start'), parseMicroseconds(chapter.end, 'end')];
    if (end < start) throw invalidArgument('end', 'a time that is not before start', chapter.end);
    const metadata = new Dictionary([...new Dictionary(chapter.metadata), ...new Dictionary({ title })]);
    const { chapters, zero } = this.#muxing;
    if (end < zero) return;
    const times = { start: `${start > zero ? start - zero : 0n}`, end: `${end - zero}` };
    chapters.push({ id: `${chapters.length + 1}`, timeBase: [1, 1_000_000], ...times, metadata });
  }

  addProgram(program: { id: number; streams: readonly OutputStream[]; metadata?: DictionaryInit | undefined }): void {
    this.#muxing.expectNoHeader('programs');
    const { id, streams, metadata } = expectKeys('program', program, ['id', 'streams', 'metadata']);
    if (!Array.isArray(streams) || !streams.every((stream) => this.#streams.includes(stream))) {
      throw invalidArgument('streams', 'an array of streams of this output', streams);
    }
    const indexes = streams.map(({ index }) => index);
    this.#muxing.programs.push({ id: expectInteger('id', id), streams: indexes, metadata: new Dictionary(metadata) });
  }

  /** Stores a file, such as a font, in a format that can hold one, such as Matroska. */
  addAttachment(attachment: { name: string; mimeType: string; data: Bytes }): void {
    this.#muxing.expectNoHeader('attachments');
    const { name, mimeType, data } = expectKeys('attachment', attachment, ['name', 'mimeType', 'data']);
    const metadata = new Dictionary({
      filename: expectString('name', name),
      mimetype: expectString('mimeType', mimeType),
    });
    const content = Uint8Array.from(toBytes('data', data));
    this.#muxing.tracks.push({ content: () => content, metadata, disposition: [] });
  }

  /** Stores a JPEG, PNG or other picture as cover art. Await it before writing any packet. */
  async addCoverArt(picture: Bytes, settings: Pick<StreamSettings, 'metadata'> & AbortOptions = {}): Promise<void> {
    const { metadata, signal } = expectKeys('settings', settings, ['metadata', 'signal']);
    const bytes = toBytes('picture', picture);
    await using input = await openInput(bytes, { ...this.#logging, signal });
    const parameters = input.streams.best('video')?.parameters;
    if (!parameters) throw createError('invalid-data', 'The cover art is not a picture');
    const tags = new Dictionary([['comment', 'Cover (front)'], ...new Dictionary(metadata)]);
    const { index } = this.addStream(parameters, { metadata: tags, disposition: ['attached_pic'] });
    await this.#muxing.addPrelude(Packet.from(bytes, { pts: 0, dts: 0, isKey: true }), index);
  }

  /** Writes packets from an input, each to the copy of the stream that it came from. */
  mux(packets: Packet | Source<Packet>, options?: AbortOptions): Promise<void> {
    return beginWrite(() => this.#mux(packets, options));
  }

  #mux(packets: Packet | Source<Packet>, options?: AbortOptions): Promise<void> {
    const signal = signalOf(options);
    this.#muxing.expectWritable();
    const streamOf = ({ streamIndex }: Packet) => {
      const [copy, ...others] = this.#copies.get(streamIndex) ?? [];
      if (copy && others.length === 0) return copy.index;
      const problem = `The output has ${copy ? 'several copies' : 'no copy'} of stream ${streamIndex}`;
      throw createError('invalid-argument', `${problem}. Demux only the streams that it has, or write to each stream`);
    };
    if (packets instanceof Packet) {
      const index = streamOf(packets);
      return abortable(
        this.#muxing.run(() => this.#muxing.write([packets], () => index)),
        signal,
      );
    }
    const pouring = new Pouring(this.#muxing, packets, signal);
    return this.#muxing.run(() => pouring.pour(streamOf));
  }

  /** Writes the header now instead of with the first packets. Encoders open on their settings alone. */
  async start(options?: AbortOptions): Promise<void> {
    const signal = signalOf(options);
    this.#muxing.expectWritable();
    // In turn, so that a stream that is added meanwhile is opened too.
    for (const { encoder } of this.#streams) if (encoder) await encoder.open(undefined, { signal });
    await abortable(
      this.#muxing.run(() => this.#muxing.start()),
      signal,
    );
  }

  /** Waits for the writes under way, ends every stream, completes the output and closes it. */
  async finish(options?: AbortOptions): Promise<Result> {
    const endStreams = () => Promise.all(this.#streams.map(endStream));
    const { size, ...committed } = await this.#muxing.finish(endStreams, signalOf(options));
    const { isFragmented } = this.#muxing.prepared;
    return { format: this.format.name, isFragmented, size, ...committed } as OutputResult as Result;
  }
}
