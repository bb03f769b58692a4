import {
  type Bytes,
  type ChannelLayout,
  type ColorProperties,
  getChannelLayout,
  type MediaType,
  type PixelFormat,
  parseFrameRate,
  Rational,
  type RationalLike,
  type SampleFormat,
  type SideData,
} from 'av-util';
import {
  callNative,
  colorFromNative,
  expectInteger,
  expectKeys,
  expectString,
  invalidArgument,
  type NativeParameters,
  native,
  toBytes,
  toPositiveRational,
} from 'av-util/internal';
import { getDecoder, listCodecs } from './lookup.js';
import { toSideData } from './side-data.js';
import { type CodecTag, tagFromNumber, tagToNumber } from './tag.js';

/** Most codecs need only their name. Raw video needs a size and format, PCM a rate and layout, AVCC its extradata. */
export interface CodecParametersInit {
  codec: string;
  extradata?: Bytes | undefined;
  timeBase?: RationalLike | undefined;
  frameRate?: RationalLike | undefined;
  format?: PixelFormat | SampleFormat | undefined;
  width?: number | undefined;
  height?: number | undefined;
  sampleRate?: number | undefined;
  layout?: ChannelLayout | number | undefined;
  tag?: CodecTag | undefined;
  bitRate?: number | undefined;
  blockAlign?: number | undefined;
  bitsPerCodedSample?: number | undefined;
}

const COUNTS = ['width', 'height', 'sampleRate', 'bitRate', 'blockAlign', 'bitsPerCodedSample'] as const;
const INIT_KEYS = [...COUNTS, 'codec', 'extradata', 'timeBase', 'frameRate', 'format', 'layout', 'tag'];

const toTerms = ({ num, den }: Rational): [number, number] => [num, den];
const fromTerms = (terms: [number, number] | null) => (terms ? new Rational(...terms) : undefined);

/** The parameters for what Rust returned as a `NativeParameters`. */
export let wrapParameters: <Type extends MediaType = MediaType>(parameters: NativeParameters) => CodecParameters<Type>;

/** What Rust takes as a `&NativeParameters`. */
export let unwrapParameters: (parameters: CodecParameters) => NativeParameters;

/** What a decoder or muxer must know about a coded stream. It never changes. What is unknown is `undefined`. */
export class CodecParameters<Type extends MediaType = MediaType> {
  readonly #native: NativeParameters;
  readonly type: Type;
  /** The coding format, such as `h264`, or `none`. */
  readonly codec: string;
  readonly tag: CodecTag | undefined;
  readonly profile: string | undefined;
  readonly level: number | undefined;
  readonly bitRate: number | undefined;
  readonly timeBase: Rational | undefined;
  /** The pixel or sample format. */
  readonly format: PixelFormat | SampleFormat | undefined;
  readonly width: number | undefined;
  readonly height: number | undefined;
  readonly frameRate: Rational | undefined;
  readonly sampleAspectRatio: Rational | undefined;
  readonly color: ColorProperties;
  /** The degrees by which a player is to turn the picture anticlockwise. */
  readonly rotation: number;
  readonly sampleRate: number | undefined;
  readonly channels: number | undefined;
  readonly layout: ChannelLayout | undefined;
  /** The samples in each packet, where the codec fixes that. */
  readonly frameSize: number | undefined;
  /** The samples of silence that the encoder put in front. */
  readonly initialPadding: number;

  static {
    wrapParameters = (parameters) => new CodecParameters(parameters);
    unwrapParameters = (parameters) => parameters.#native;
  }

  private constructor(parameters: unknown) {
    if (!(parameters instanceof native().NativeParameters)) {
      throw invalidArgument('parameters', 'the result of CodecParameters.from()', parameters);
    }
    this.#native = parameters;
    const { codec, timeBase, frameRate, sampleAspectRatio } = JSON.parse(parameters.describe());
    this.type = codec.type;
    this.codec = codec.codec ?? 'none';
    this.tag = tagFromNumber(codec.codecTag);
    this.profile = codec.profile ?? undefined;
    this.level = codec.level ?? undefined;
    this.bitRate = codec.bitRate || undefined;
    this.timeBase = fromTerms(timeBase);
    this.format = codec.pixelFormat ?? codec.sampleFormat ?? undefined;
    this.width = codec.width || undefined;
    this.height = codec.height || undefined;
    this.frameRate = fromTerms(frameRate);
    this.sampleAspectRatio = fromTerms(sampleAspectRatio);
    this.color = colorFromNative(codec.color);
    this.rotation = Math.round(codec.rotation * 100) / 100 || 0;
    this.sampleRate = codec.sampleRate || undefined;
    this.channels = codec.channels || undefined;
    this.layout = codec.channelLayout ?? undefined;
    this.frameSize = codec.frameSize || undefined;
    this.initialPadding = codec.initialPadding;
    Object.freeze(this);
  }

  /** Parameters for a stream that has no container to state them. */
  static from(init: CodecParametersInit): CodecParameters {
    const { codec, format, layout, tag, extradata, timeBase, frameRate } = expectKeys('init', init, INIT_KEYS);
    const json = JSON.stringify({
      ...Object.fromEntries(COUNTS.map((key) => [key, expectInteger(key, init[key] ?? 0)])),
      codec: expectString('codec', codec),
      format: format === undefined ? undefined : expectString('format', format),
      layout: layout === undefined ? undefined : getChannelLayout(layout).name,
      tag: tagToNumber(tag),
    });
    const bytes = toBytes('extradata', extradata ?? new Uint8Array());
    const base = timeBase === undefined ? undefined : toTerms(toPositiveRational('timeBase', timeBase));
    const rate = frameRate === undefined ? undefined : toTerms(parseFrameRate(frameRate));
    try {
      return new CodecParameters(callNative(() => new (native().NativeParameters)(json, bytes, base, rate)));
    } catch (error) {
      if (!listCodecs().some(({ name }) => name === codec)) getDecoder(codec);
      throw error;
    }
  }

  /** A copy of the codec's set-up data, such as H.264's SPS and PPS. */
  get extradata(): Uint8Array {
    return this.#native.extradata();
  }

  /** A copy of the data that holds for the whole stream, such as `mastering-display`. */
  get sideData(): SideData[] {
    return toSideData(this.#native.sideData());
  }
}

/** Parameters, what they can be made from, or anything that has them, such as a stream or an open encoder. */
export type ParametersSource<Type extends MediaType = MediaType> =
  CodecParameters<Type> | { readonly parameters: CodecParameters<Type> | undefined } | CodecParametersInit;

export function toParameters(source: ParametersSource): CodecParameters {
  const inner = 'parameters' in Object(source) ? (source as { parameters: unknown }).parameters : source;
  if (inner instanceof CodecParameters) return inner;
  if (typeof Object(inner).codec === 'string') return CodecParameters.from(inner as CodecParametersInit);
  throw invalidArgument('parameters', 'a stream, an open encoder, CodecParameters or { codec }', source);
}
