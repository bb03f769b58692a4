import type { Decoded, Packet } from 'av-codec';
import { wrapParameters } from 'av-codec/internal';
import {
  type AbortOptions,
  type AudioFrame,
  type Dictionary,
  type Frame,
  Resource,
  type Time,
  toSeconds,
  type VideoFrame,
} from 'av-util';
import { type InputDescription, invalidArgument, type NativeParameters } from 'av-util/internal';
import type { Attachment, Chapter } from '../contents.js';
import { type InputFormat, toInputFormat } from '../formats/formats.js';
import type { TagCoding } from '../metadata.js';
import { InputStream } from '../streams/input-stream.js';
import { type StreamList, toStreamList } from '../streams/stream-list.js';
import type { AudioRangeOptions, DecodeOptions, FrameAtOptions, FrameOptions, SeekOptions } from './options.js';
import { Reading, type ReadingParts } from './reading.js';

/** Streams that belong together, such as one channel of a broadcast. */
export interface Program {
  readonly id: number;
  readonly streams: readonly InputStream[];
  readonly metadata: Dictionary;
}

/** Something wrong with an input that reading got past. */
export interface Damage {
  readonly kind: 'truncated' | 'corrupt';
  readonly stream: number | undefined;
  /** In seconds from the start of the media. */
  readonly time: number | undefined;
  readonly message: string;
}

export interface StreamFrame {
  readonly stream: InputStream<'video' | 'audio'>;
  readonly frame: Frame;
}

type Decodable = 'video' | 'audio' | 'subtitle';

/** An open source of media. Each sequence that it gives starts at its position, and has a place of its own after that. */
export class Input extends Resource {
  readonly format: InputFormat;
  /** The timestamp, in seconds, from which the times that you give count. */
  readonly startTime: number;
  /** In seconds. Live recordings often state none. */
  readonly duration: number | undefined;
  readonly bitRate: number | undefined;
  /** In bytes. */
  readonly size: number | undefined;
  /** Whether it can be read more than once and in any order. Streams, devices and live URLs cannot. */
  readonly isSeekable: boolean;
  /** Of a subtitle or other text file: the encoding that it was read in, such as `utf-16le` or `windows-1251`. */
  readonly textEncoding: string | undefined;
  readonly metadata: Dictionary;
  readonly streams: StreamList;
  readonly chapters: readonly Chapter[];
  readonly programs: readonly Program[];
  readonly #reading: Reading;

  /** Inputs come from `openInput`. */
  constructor(parts: ReadingParts, description: InputDescription, tags: TagCoding) {
    super(parts.handle);
    const reader = parts.handle.native;
    const streams = description.streams.map((stream) => {
      const loadParameters = () => wrapParameters(reader.parameters(stream.index) as NativeParameters);
      return new InputStream(stream, tags.read(stream.metadata), loadParameters);
    });
    this.format = toInputFormat(description.format);
    this.startTime = reader.zero() / 1e6;
    this.duration = description.duration === null ? undefined : description.duration / 1e6;
    this.bitRate = description.bitRate || undefined;
    this.size = description.size ?? undefined;
    this.isSeekable = reader.isRepeatable();
    this.textEncoding = parts.text?.encoding;
    this.metadata = tags.read(description.metadata);
    this.streams = toStreamList(streams, description);
    this.chapters = description.chapters.map(({ start, end, timeBase, metadata: pairs }) => {
      const seconds = (ticks: string) => (timeBase.every((term) => term > 0) ? toSeconds(BigInt(ticks), timeBase) : 0);
      const metadata = tags.read(pairs);
      return { start: seconds(start), end: seconds(end), title: metadata.get('title'), metadata };
    });
    this.programs = description.programs.map(({ id, streams: indexes, metadata }) => ({
      id,
      streams: indexes.flatMap((index) => streams[index] ?? []),
      metadata: tags.read(metadata),
    }));
    this.#reading = new Reading(parts, this.streams, this.startTime);
  }

  /** What reading has found wrong so far. It stays readable after closing. */
  get damage(): Damage[] {
    return this.#reading.damage();
  }

  /** Files such as fonts. */
  get attachments(): Attachment[] {
    return this.streams.attachment.map((stream) => this.#reading.attachment(stream));
  }

  get coverArt(): Attachment[] {
    return this.streams.filter((stream) => stream.isCoverArt).map((stream) => this.#reading.attachment(stream));
  }

  /** The packets of some streams, or of all, in the order that they are stored. */
  demux(): AsyncIterableIterator<Packet>;
  demux(
    streams: InputStream | Decodable | readonly InputStream[] | undefined,
    options?: AbortOptions,
  ): AsyncIterableIterator<Packet>;
  demux(...given: [unknown?, AbortOptions?]): AsyncIterableIterator<Packet> {
    return this.#reading.demux(given.length === 0 ? this.streams : given[0], given[1]);
  }

  /** The frames or subtitles of one stream; given a type, of the best stream of that type. */
  decode<Type extends Decodable, Name extends string = string>(
    stream: InputStream<Type> | Type | undefined,
    options?: DecodeOptions<Name>,
  ): AsyncIterableIterator<Decoded<Type>>;
  decode(stream: InputStream | undefined, options?: DecodeOptions): AsyncIterableIterator<Decoded>;
  /** The frames of several streams in one pass, each with its stream. */
  decode(
    streams: readonly (InputStream | undefined)[],
    options?: Omit<DecodeOptions, 'decoder' | 'options'>,
  ): AsyncIterableIterator<StreamFrame>;
  decode(selection: unknown, options: DecodeOptions = {}): AsyncIterableIterator<Decoded | StreamFrame> {
    return this.#reading.decode(selection, options);
  }

  /** Sets where the sequences made from now on start: by default, at the last key frame at or before `time`. */
  seek(time: Time, options: SeekOptions = {}): Promise<void> {
    return this.#reading.seek(time, options);
  }

  /** The picture that is on screen at a time. It does not move the input's position. */
  async frameAt<Name extends string = string>(time: Time, options?: FrameAtOptions<Name>): Promise<VideoFrame> {
    return (await this.framesAt([time], options))[0] as VideoFrame;
  }

  /** The pictures at many times, in the order given. Nearby times share their decoding. */
  async framesAt<Name extends string = string>(
    times: Iterable<Time>,
    options: FrameAtOptions<Name> = {},
  ): Promise<VideoFrame[]> {
    return await this.#reading.framesAt(toList('times', times), options);
  }

  /** The picture that a full decode would give as number `index`, from 0. */
  async frameAtIndex<Name extends string = string>(index: number, options?: FrameOptions<Name>): Promise<VideoFrame> {
    return (await this.framesAtIndexes([index], options))[0] as VideoFrame;
  }

  async framesAtIndexes<Name extends string = string>(
    indexes: Iterable<number>,
    options: FrameOptions<Name> = {},
  ): Promise<VideoFrame[]> {
    return await this.#reading.framesAtIndexes(toList('indexes', indexes), options);
  }

  /** The sound between two times as one frame, exact to the sample. Gaps are silent; at the end it is shorter. */
  readAudio<Name extends string = string>(options: AudioRangeOptions<Name> = {}): Promise<AudioFrame> {
    return this.#reading.readAudio(options);
  }
}

function toList<T>(name: string, items: Iterable<T>): T[] {
  if (typeof items === 'string' || !(Symbol.iterator in Object(items))) throw invalidArgument(name, 'a list', items);
  return [...items];
}
