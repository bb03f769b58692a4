import { type Decoded, Decoder, type Packet, type Subtitle } from 'av-codec';
import { wrapPacket } from 'av-codec/internal';
import type { AbortOptions, AudioFrame, LogOptions, MediaType, Options, Time, VideoFrame } from 'av-util';
import {
  BatchSequence,
  createError,
  expectBoolean,
  expectInteger,
  expectKeys,
  expectSignal,
  type Handle,
  invalidArgument,
  type NativeFrame,
  type NativeReader,
  signalOf,
  wrapFrame,
} from 'av-util/internal';
import type { Attachment } from '../contents.js';
import { InputStream } from '../streams/input-stream.js';
import type { StreamList } from '../streams/stream-list.js';
import type { TextReport } from '../text/clean.js';
import type { Damage, StreamFrame } from './input.js';
import type { AudioRangeOptions, DecodeOptions, FrameAtOptions, FrameOptions, SeekOptions } from './options.js';
import {
  DECODER_KEYS,
  type DecodeRequest,
  type DecoderChoice,
  type Position,
  toDecodeRequest,
  toMicroseconds,
  toSpan,
} from './requests.js';
import type { SequenceRequest, Sequences } from './sequences.js';

export interface ReadingParts {
  handle: Handle<NativeReader>;
  sequences: Sequences;
  /** The decoder options that `openInput` was given for a stream. */
  streamOptions(index: number): Options;
  file: string | undefined;
  strict: boolean;
  logging: LogOptions;
  /** How it was read, if it is a text file. */
  text?: TextReport | undefined;
}

/** Sound needs some packets before the first wanted one, in microseconds. */
const AUDIO_WARM_UP = 500_000;
const FRAME_KEYS = [...DECODER_KEYS, 'stream', 'upright'];
const PICTURE_TYPES: Record<string, string> = { mjpeg: 'image/jpeg', jpegxl: 'image/jxl' };

/** The calls of an `Input`: checks them, and turns them into requests to the addon. */
export class Reading {
  readonly #parts: ReadingParts;
  readonly #native: NativeReader;
  readonly #streams: StreamList;
  readonly #startTime: number;
  #position: Position | undefined;
  #lastSeek: Promise<unknown> | undefined;

  constructor(parts: ReadingParts, streams: StreamList, startTime: number) {
    this.#parts = parts;
    this.#native = parts.handle.native;
    this.#streams = streams;
    this.#startTime = startTime;
  }

  damage(): Damage[] {
    const reports: { isTruncation: boolean; stream: number | null; time: number | null; message: string }[] =
      JSON.parse(this.#native.damage());
    const inText = (this.#parts.text?.damage ?? []).map((message) => ({
      isTruncation: false,
      stream: null,
      time: null,
      message,
    }));
    return [...inText, ...reports].map(({ isTruncation, stream, time, message }) => ({
      kind: isTruncation ? 'truncated' : 'corrupt',
      stream: stream ?? undefined,
      time: time === null ? undefined : time / 1e6 - this.#startTime,
      message,
    }));
  }

  attachment({ index, isCoverArt, metadata, codec, parameters }: InputStream): Attachment {
    const [name, mimeType] = [metadata.get('filename'), metadata.get('mimetype')];
    if (!isCoverArt) return { name, mimeType, data: parameters.extradata };
    const picture = this.#parts.handle.callSync((reader) => reader.attachedPicture(index));
    const data = picture ? Buffer.from(wrapPacket(picture).data) : Buffer.alloc(0);
    return { name, mimeType: mimeType ?? (codec && (PICTURE_TYPES[codec] ?? `image/${codec}`)), data };
  }

  demux(selection: unknown, options?: AbortOptions): AsyncIterableIterator<Packet> {
    const streams = this.#select(selection).map(({ index }) => index);
    return this.#sequence({ streams, position: this.#position }, wrapPacket, signalOf(options));
  }

  decode(selection: unknown, options: DecodeOptions): AsyncIterableIterator<Decoded | StreamFrame> {
    const isList = Array.isArray(selection);
    const keys = ['from', 'to', 'upright', ...(isList ? ['signal'] : DECODER_KEYS)];
    const { from, to, upright = true, signal } = expectKeys('options', options, keys);
    const [streams, span] = [this.#select(selection), toSpan(from, to)];
    expectSignal(signal);
    if (!isList && streams[0]?.type === 'subtitle') return this.#decodeSubtitles(streams[0], options, span);
    const other = streams.find(({ type }) => type !== 'video' && type !== 'audio');
    if (other) throw invalidArgument('streams', isList ? 'video or audio' : 'video, audio or subtitles', other.type);

    const requests = streams.map((stream) => this.#decodeRequest(stream, options));
    const position = span.from === undefined ? this.#position : positionBefore(span.from, streams);
    const decoding = { streams: requests, ...span, upright: expectBoolean('upright', upright) };
    const wrap = ([frame, index]: [NativeFrame, number]) =>
      isList ? ({ stream: this.#streams[index], frame: wrapFrame(frame) } as StreamFrame) : wrapFrame(frame);
    return this.#sequence({ streams: streams.map(({ index }) => index), position, decoding }, wrap, signal);
  }

  /** Gives the subtitles that are on screen at some time within the span. */
  #decodeSubtitles(stream: InputStream, choice: DecoderChoice, span: { from?: number; to?: number }) {
    const { signal } = choice;
    const { decoder: name, options } = this.#decodeRequest(stream, choice);
    const { logging, strict, text } = this.#parts;
    if (text && options.some(([key]) => key === 'sub_charenc')) {
      const message =
        'A subtitle file is decoded as it is opened, so give textEncoding to openInput in place of sub_charenc';
      throw createError('invalid-argument', message);
    }
    const decoder = new Decoder(stream, Object.fromEntries(options), { ...logging, strict, decoder: name });
    const position = span.from === undefined ? this.#position : undefined;
    const packets = this.#sequence({ streams: [stream.index], position }, wrapPacket, signal);
    const subtitles = decoder.process(packets, { signal }) as BatchSequence<Subtitle>;
    const { from = Number.NEGATIVE_INFINITY, to = Number.POSITIVE_INFINITY } = span;
    const isShown = ({ pts = 0n, duration = 0n }: Subtitle) => {
      const start = Number(pts) - Math.round(this.#startTime * 1e6);
      return start < to && (start >= from || start + Number(duration) > from);
    };
    return new BatchSequence({
      signal,
      read: async () => (await subtitles.nextBatch())?.filter(isShown),
      end: () => subtitles.return().finally(() => decoder.close()),
    });
  }

  async seek(time: Time, options: SeekOptions): Promise<void> {
    const keys = ['stream', 'backward', 'anyFrame', 'signal'];
    const { backward = true, anyFrame = false, signal } = expectKeys('options', options, keys);
    const streams = this.#streams;
    const position = {
      stream: this.#one(options.stream ?? streams.best('video') ?? streams.best('audio') ?? streams[0]).index,
      time: toMicroseconds('time', time),
      backward: expectBoolean('backward', backward),
      anyFrame: expectBoolean('anyFrame', anyFrame),
    };
    const earlier = this.#position;
    this.#position = position;
    const seeking = this.#parts.handle.call((reader, cancel) => reader.seek(JSON.stringify(position), cancel), {
      signal,
    });
    this.#lastSeek = seeking.catch(() => {
      if (this.#position === position) this.#position = earlier;
    });
    await seeking;
  }

  framesAt(times: Time[], options: FrameAtOptions): Promise<VideoFrame[]> {
    const { keyFrame = false } = expectKeys('options', options, [...FRAME_KEYS, 'keyFrame']);
    const targets = times.map((time) => toMicroseconds('time', time));
    return this.#frames(expectBoolean('keyFrame', keyFrame) ? 'keyFrame' : 'time', targets, options);
  }

  framesAtIndexes(indexes: number[], options: FrameOptions): Promise<VideoFrame[]> {
    const targets = indexes.map((index) => expectInteger('index', index));
    return this.#frames('index', targets, expectKeys('options', options, FRAME_KEYS));
  }

  async #frames(by: string, targets: number[], options: FrameOptions): Promise<VideoFrame[]> {
    const { upright = true, signal } = options;
    const decode = this.#decodeRequest(this.#one(options.stream ?? 'video', 'video'), options);
    const request = JSON.stringify({ decode, by, targets, upright: expectBoolean('upright', upright) });
    const where = { signal, stream: decode.stream };
    const frames = await this.#parts.handle.call((reader, cancel) => reader.frames(request, cancel), where);
    return frames.map(wrapFrame) as VideoFrame[];
  }

  async readAudio(options: AudioRangeOptions): Promise<AudioFrame> {
    const { stream = 'audio', signal } = expectKeys('options', options, [...DECODER_KEYS, 'stream', 'from', 'to']);
    const decode = this.#decodeRequest(this.#one(stream, 'audio'), options);
    const { from = 0, to } = toSpan(options.from, options.to);
    const frame = await this.#parts.handle.call(
      (reader, cancel) => reader.samples(JSON.stringify(decode), from, to, cancel),
      { signal, stream: decode.stream },
    );
    return wrapFrame(frame) as AudioFrame;
  }

  #sequence<Piece, Item>(request: SequenceRequest, wrap: (piece: Piece) => Item, signal: AbortSignal | undefined) {
    return this.#parts.sequences.start(this.#parts.handle, request, wrap, { signal, ready: this.#lastSeek });
  }

  #decodeRequest(stream: InputStream, choice: DecoderChoice): DecodeRequest {
    return toDecodeRequest(stream, choice, this.#parts.streamOptions(stream.index));
  }

  #select(selection: unknown): InputStream[] {
    return [...new Set((Array.isArray(selection) ? selection : [selection]).map((stream) => this.#one(stream)))];
  }

  /** `undefined` is what `best` gives where there is no such stream. */
  #one(choice: unknown, type?: MediaType): InputStream {
    const stream = typeof choice === 'string' ? this.#streams.best(choice as MediaType) : choice;
    if (stream === undefined) {
      throw createError('not-found', `The input has no ${choice ?? 'such'} stream`, { file: this.#parts.file });
    }
    if (!(stream instanceof InputStream) || this.#streams[stream.index] !== stream) {
      throw invalidArgument('stream', 'a stream of this input', choice);
    }
    if (type !== undefined && stream.type !== type) throw invalidArgument('stream', type, stream.type);
    return stream;
  }
}

function positionBefore(time: number, streams: InputStream[]): Position | undefined {
  const lead = streams.find(({ type, isCoverArt }) => type === 'video' && !isCoverArt) ?? streams[0];
  const warmUp = streams.some(({ type }) => type === 'audio') ? AUDIO_WARM_UP : 0;
  return lead && time > warmUp
    ? { stream: lead.index, time: time - warmUp, backward: true, anyFrame: false }
    : undefined;
}
