import { type Filter, FilterGraph, filter } from 'av-filter';
import type { Input, InputSource, InputStream } from 'av-format';
import { bestStream } from 'av-format/internal';
import { parseTime, type Time, type VideoFrame } from 'av-util';
import { createError, expectBoolean, expectInteger, invalidArgument, type StreamDescription } from 'av-util/internal';
import type { StreamSelector } from '../convert/options.js';
import { selectStreams } from '../convert/select.js';
import { measureStreams } from '../probe/measure.js';
import { MediaSource } from '../shared/media-source.js';
import type { JobOptions } from '../shared/options.js';
import { planGeometry, SIZE_KEYS, type SizeSettings } from '../shared/picture/geometry.js';
import { notePictureChanges, pictureFilters, pictureOfFrame, traitsOf } from '../shared/picture/picture.js';
import type { JobScope } from '../shared/scope.js';
import { alphaDecoderOf, hdrOf, isCoverArt, secondsOf } from '../shared/streams.js';
import { IMAGE_KEYS, type ImageSettings } from './image.js';

/** What all functions that take pictures from a video share. The size is that of each picture. */
export interface FrameSettings extends JobOptions, SizeSettings, ImageSettings {
  /** The default is the best video stream, or else the cover art. */
  stream?: StreamSelector | undefined;
  /** Takes the last key frame at or before each time, which is much faster. */
  keyFrame?: boolean | undefined;
}

/** One of three ways to say when. */
export interface TimeSettings {
  at?: readonly Time[] | undefined;
  /** So many pictures, each from the middle of an equal part. */
  count?: number | undefined;
  /** A picture this often, from the start. */
  every?: Time | undefined;
}

export const FRAME_KEYS = [...SIZE_KEYS, ...IMAGE_KEYS, 'stream', 'keyFrame'];
export const TIME_KEYS = ['at', 'count', 'every'];

const MOST_PICTURES = 100_000;
/** Full-size frames are held for a batch of times, whose groups of pictures are decoded side by side. */
const BATCH = { pixels: 64e6, least: 8, most: 32 };
/** No video has fewer bits a second, so a duration that implies fewer is wrong. */
const LEAST_BIT_RATE = 500;

/** The pictures of one stream, by time. */
export class FrameSource {
  /** The time of each picture that has been read, in seconds. */
  readonly times: number[] = [];
  readonly #scope: JobScope;
  readonly #media: MediaSource;
  readonly #stream: StreamDescription;
  readonly #settings: FrameSettings;

  private constructor(scope: JobScope, media: MediaSource, settings: FrameSettings) {
    const { description } = media;
    const among = description.streams.filter(({ type }) => type === 'video');
    const stream =
      settings.stream === undefined
        ? (bestStream(among, 'video') ?? among[0])
        : selectStreams(settings.stream, description, among, 'video stream')[0];
    if (!stream) throw createError('not-found', 'The input has neither video nor cover art');
    [this.#scope, this.#media, this.#stream, this.#settings] = [scope, media, stream, settings];
  }

  static async open(scope: JobScope, given: InputSource, settings: FrameSettings): Promise<FrameSource> {
    expectBoolean('keyFrame', settings.keyFrame ?? false);
    const media = await MediaSource.open(scope, given, { ...settings.input, rereads: true });
    return new FrameSource(scope, media, settings);
  }

  /** Where the stream starts and ends, in seconds. It is measured where the input does not say, or cannot be right. */
  async span(): Promise<{ start: number; end: number }> {
    const [stream, media] = [this.#stream, this.#media];
    if (isCoverArt(stream)) return { start: 0, end: 0 };
    const { duration, isDurationEstimated, size } = media.description;
    const start = Math.max(0, (secondsOf(stream.startTime, stream.timeBase) ?? 0) - media.origin / 1e6);
    const own = secondsOf(stream.duration, stream.timeBase);
    const stated = own ? start + own : duration && duration / 1e6;
    if (stated && !isDurationEstimated && ((size ?? Infinity) * 8) / stated > LEAST_BIT_RATE)
      return { start, end: stated };
    const measured = (await measureStreams(this.#scope, media, [0, 0])).get(stream.index)?.end;
    return { start, end: measured ?? (stated || start) };
  }

  async chooseTimes({ at, count, every }: TimeSettings, defaultCount: number): Promise<number[]> {
    if ([at, count, every].filter((value) => value !== undefined).length > 1) {
      throw createError('invalid-argument', 'Give only one of at, count and every');
    }
    if (at !== undefined) {
      if (!Array.isArray(at) || at.length === 0) throw invalidArgument('at', 'a list of times', at);
      return at.map((time) => parseTime(time, 'at'));
    }
    const interval = every === undefined ? undefined : parseTime(every, 'every');
    if (interval !== undefined && interval <= 0) throw invalidArgument('every', 'a time above 0', every);
    const { start, end } = await this.span();
    const length = interval ? Math.max(1, Math.ceil(end / interval - 1e-6)) : (count ?? defaultCount);
    expectInteger('the number of pictures', length, 1, MOST_PICTURES);
    return Array.from({ length }, (_, n) => (interval ? n * interval : start + ((n + 0.5) * (end - start)) / length));
  }

  report(encoder: string): void {
    this.#scope.report.stream(this.#stream, 'encoded', 'requested', 'Pictures are taken from it.', { encoder });
  }

  /** Upright RGB pictures of one size, with square pixels and in SDR, after the filters of `more`. */
  async *pictures(
    times: readonly number[],
    size: SizeSettings,
    keepsAlpha: boolean,
    more: Filter[] = [],
  ): AsyncGenerator<VideoFrame> {
    const frames = this.#decode(times);
    try {
      const { value: first } = await frames.next();
      if (!first) return;
      const picture = pictureOfFrame(first);
      const target = {
        geometry: planGeometry(picture, size, { step: 1, squarePixels: true }),
        format: keepsAlpha && traitsOf(picture.format).hasAlpha ? 'rgba' : 'rgb24',
        toneMap: hdrOf(picture.color.transfer) !== undefined,
      };
      notePictureChanges(this.#scope.report, this.#stream.index, picture, target);
      // These frames are not neighbours, so one field of each must stand for both.
      const oneField =
        first.fieldOrder === 'progressive'
          ? []
          : [
              filter('field'),
              filter('scale', { w: 'iw', h: picture.height }),
              filter('setsar', { sar: String(picture.pixelAspect), max: 65_535 }),
            ];
      await using graph = new FilterGraph([...oneField, ...pictureFilters(picture, target), ...more], {
        ...this.#scope.life,
        keepFormat: more.length > 0,
      });
      const all = (async function* () {
        yield first;
        yield* frames;
      })();
      yield* graph.process(all) as AsyncIterable<VideoFrame>;
    } finally {
      await frames.return();
    }
  }

  async *#decode(times: readonly number[]): AsyncGenerator<VideoFrame, void> {
    const { control, options } = this.#scope;
    await using input = await this.#media.takeInput(this.#scope, options.strict);
    const stream = input.streams[this.#stream.index] as InputStream<'video'>;
    const decoder = alphaDecoderOf(this.#stream);
    const fitting = Math.floor(BATCH.pixels / ((stream.width ?? 0) * (stream.height ?? 0)));
    const length = Math.max(BATCH.least, Math.min(BATCH.most, fitting));
    for (let done = 0; done < times.length && !control.isStopping; done += length) {
      const batch = times.slice(done, done + length);
      for (using frame of await input.framesAt(batch, { stream, decoder, keyFrame: this.#settings.keyFrame })) {
        const time = Math.max(0, Math.round(((frame.time ?? 0) - input.startTime) * 1e6) / 1e6);
        // Times may repeat or go back, which filters and encoders do not allow.
        frame.pts = BigInt(this.times.push(time));
        control.report({ time, fraction: this.times.length / times.length, bytes: 0 });
        yield frame;
      }
    }
    this.#noteDamage(input);
  }

  #noteDamage({ damage }: Input): void {
    for (const { kind, message, stream } of damage)
      this.#scope.report.note('damaged', kind, message, { input: 0, stream });
  }
}
