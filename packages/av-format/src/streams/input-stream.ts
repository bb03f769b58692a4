import type { CodecParameters } from 'av-codec';
import {
  type ChannelLayout,
  type Dictionary,
  type MediaType,
  type PixelFormat,
  Rational,
  type SampleFormat,
  toSeconds,
} from 'av-util';
import type { StreamDescription } from 'av-util/internal';
import type { Disposition } from './dispositions.js';

type If<Type, Wanted, Value> = Type extends Wanted ? Value : undefined;

const toRational = (terms: [number, number] | null) => (terms?.[1] ? new Rational(...terms) : undefined);

/** One stream of an input. What is unknown, or belongs to another type of stream, is `undefined`. */
export class InputStream<Type extends MediaType = MediaType> {
  readonly index: number;
  /** The container's own number for it, such as a PID. */
  readonly id: number;
  readonly type: Type;
  /** The coding format, such as `h264`. */
  readonly codec: string | undefined;
  /** The seconds in one tick of its packets' timestamps. */
  readonly timeBase: Rational;
  /** Its first timestamp, in seconds. */
  readonly startTime: number | undefined;
  /** In seconds. */
  readonly duration: number | undefined;
  /** As the container states it. */
  readonly frameCount: number | undefined;
  readonly bitRate: number | undefined;
  /** The pixel or sample format. */
  readonly format: PixelFormat | SampleFormat | undefined;
  /** The size of its pictures once they are upright. `parameters` has the stored size. */
  readonly width: If<Type, 'video', number>;
  readonly height: If<Type, 'video', number>;
  /** The degrees by which stored pictures are turned anticlockwise to stand upright. */
  readonly rotation: If<Type, 'video', number>;
  readonly frameRate: Rational | undefined;
  readonly sampleRate: If<Type, 'audio', number>;
  readonly channels: If<Type, 'audio', number>;
  readonly layout: ChannelLayout | undefined;
  readonly language: string | undefined;
  readonly disposition: readonly Disposition[];
  readonly isCoverArt: boolean;
  readonly metadata: Dictionary;
  readonly #loadParameters: () => CodecParameters;
  #parameters: CodecParameters | undefined;

  /** Streams come from `input.streams`. */
  constructor(description: StreamDescription, metadata: Dictionary, loadParameters: () => CodecParameters) {
    const only = <Value>(type: MediaType, value: number) => (description.type === type ? value : undefined) as Value;
    const seconds = (ticks: string | null) => (ticks === null ? undefined : toSeconds(BigInt(ticks), this.timeBase));
    const rotation = Math.round(description.rotation) || 0;
    const isSideways = Math.abs(rotation) === 90;
    this.index = description.index;
    this.id = description.id;
    this.type = description.type as Type;
    // The addon turns a device's wrapped frames into raw video where it can.
    this.codec = description.codec === 'wrapped_avframe' ? loadParameters().codec : (description.codec ?? undefined);
    this.timeBase = (description.timeBase[0] > 0 && toRational(description.timeBase)) || new Rational(1, 90_000);
    this.startTime = seconds(description.startTime);
    this.duration = seconds(description.duration);
    this.frameCount = description.frameCount ?? undefined;
    this.bitRate = description.bitRate || undefined;
    this.format = description.pixelFormat ?? description.sampleFormat ?? undefined;
    this.width = only('video', isSideways ? description.height : description.width);
    this.height = only('video', isSideways ? description.width : description.height);
    this.rotation = only('video', rotation);
    this.frameRate = description.type === 'video' ? toRational(description.frameRate) : undefined;
    this.sampleRate = only('audio', description.sampleRate);
    this.channels = only('audio', description.channels);
    this.layout = description.channelLayout ?? undefined;
    this.language = metadata.get('language');
    this.disposition = description.disposition as Disposition[];
    this.isCoverArt = description.disposition.includes('attached_pic');
    this.metadata = metadata;
    this.#loadParameters = loadParameters;
  }

  /** What a decoder or another container must know about it. */
  get parameters(): CodecParameters<Type> {
    this.#parameters ??= this.#loadParameters();
    return this.#parameters as CodecParameters<Type>;
  }
}
