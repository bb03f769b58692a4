import {
  type ChannelLayout,
  type MediaType,
  type OptionInfo,
  type PixelFormat,
  Rational,
  type SampleFormat,
} from 'av-util';
import { expectString, native, parseOptionTable, unknownName } from 'av-util/internal';

export type CodecProperty = 'intraOnly' | 'lossy' | 'lossless' | 'reorder' | 'bitmapSubtitle' | 'textSubtitle';

// biome-ignore format: a table
export type CoderCapability =
  | 'frameThreads' | 'sliceThreads' | 'otherThreads' | 'hardware' | 'hybrid' | 'experimental' | 'delay'
  | 'variableFrameSize' | 'smallLastFrame' | 'parameterChange' | 'channelConfiguration' | 'directRendering'
  | 'drawHorizontalBand' | 'avoidProbing';

/** A coding format, such as `h264`. */
export interface CodecInfo {
  readonly name: string;
  readonly longName: string;
  readonly type: MediaType;
  readonly properties: readonly CodecProperty[];
  readonly encoders: readonly string[];
  readonly decoders: readonly string[];
}

/** One encoder or decoder, such as `libx264`. An empty list of formats, rates or layouts means that it names none. */
export interface CoderInfo {
  readonly name: string;
  readonly longName: string;
  /** The coding format. */
  readonly codec: string;
  readonly type: MediaType;
  readonly isEncoder: boolean;
  readonly capabilities: readonly CoderCapability[];
  readonly properties: readonly CodecProperty[];
  readonly profiles: readonly string[];
  readonly pixelFormats: readonly PixelFormat[];
  readonly frameRates: readonly Rational[];
  readonly colorRanges: readonly string[];
  readonly colorSpaces: readonly string[];
  readonly sampleFormats: readonly SampleFormat[];
  readonly sampleRates: readonly number[];
  readonly channelLayouts: readonly ChannelLayout[];
  /** The device interfaces that it can work through, such as `vaapi`. */
  readonly hardwareTypes: readonly string[];
  /** Its own options, read on first use. It takes those of `listCommonCodecOptions()` too. */
  readonly options: readonly OptionInfo[];
}

export interface BitstreamFilterInfo {
  readonly name: string;
  /** The coding formats that it takes; empty if it takes any. */
  readonly codecs: readonly string[];
  readonly options: readonly OptionInfo[];
}

type NativeCoderInfo = Omit<CoderInfo, 'frameRates' | 'options'> & { frameRates: [number, number][] };

function toCoderInfo(coder: NativeCoderInfo): CoderInfo {
  let options: OptionInfo[] | undefined;
  return {
    ...coder,
    longName: coder.longName ?? coder.name,
    frameRates: coder.frameRates.map((terms) => new Rational(...terms)),
    get options() {
      options ??= parseOptionTable(native().coderOptions(coder.name, coder.isEncoder));
      return options;
    },
  };
}

function findCoder(name: string, isEncoder: boolean): CoderInfo | undefined {
  const coder = JSON.parse(native().coder(expectString('name', name), isEncoder));
  return coder ? toCoderInfo(coder) : undefined;
}

function getCoder(name: string, kind: 'encoder' | 'decoder'): CoderInfo {
  const coder = findCoder(name, kind === 'encoder');
  if (coder) return coder;
  const all = kind === 'encoder' ? listEncoders() : listDecoders();
  throw unknownName(
    kind,
    name,
    all.flatMap((known) => [known.name, known.codec]),
  );
}

export function listCodecs(): CodecInfo[] {
  return (JSON.parse(native().codecs()) as CodecInfo[]).map((codec) => ({
    ...codec,
    longName: codec.longName ?? codec.name,
  }));
}

export function listEncoders(): CoderInfo[] {
  return JSON.parse(native().coders(true)).map(toCoderInfo);
}

export function listDecoders(): CoderInfo[] {
  return JSON.parse(native().coders(false)).map(toCoderInfo);
}

/** The encoder of that name, or else the preferred one for the coding format of that name. */
export function findEncoder(name: string): CoderInfo | undefined {
  return findCoder(name, true);
}

/** The decoder of that name, or else the preferred one for the coding format of that name. */
export function findDecoder(name: string): CoderInfo | undefined {
  return findCoder(name, false);
}

/** Like `findEncoder`, but throws an error that suggests the nearest name. */
export function getEncoder(name: string): CoderInfo {
  return getCoder(name, 'encoder');
}

/** Like `findDecoder`, but throws an error that suggests the nearest name. */
export function getDecoder(name: string): CoderInfo {
  return getCoder(name, 'decoder');
}

/** The options that all encoders and decoders share, such as `b`, `g` and `threads`. Their flags say where each applies. */
export function listCommonCodecOptions(): OptionInfo[] {
  return parseOptionTable(native().commonCodecOptions());
}

/** Reading them takes as long as planning a small job. */
let commonOptions: OptionInfo[] | undefined;

/** Every option that FFmpeg would accept for it; its own come first, as they do in FFmpeg's search. */
export function allOptionsOf(coder: CoderInfo): OptionInfo[] {
  commonOptions ??= listCommonCodecOptions();
  return [...coder.options, ...commonOptions];
}

export function listBitstreamFilters(): BitstreamFilterInfo[] {
  return native().bitstreamFilterNames().map(getBitstreamFilter);
}

/** Describes a bitstream filter, or throws an error that suggests the nearest name. */
export function getBitstreamFilter(name: string): BitstreamFilterInfo {
  const names = native().bitstreamFilterNames();
  if (!names.includes(expectString('name', name))) throw unknownName('bitstream filter', name, names);
  const options = parseOptionTable(native().bitstreamFilterOptionTable(name));
  return { name, codecs: native().bitstreamFilterCodecs(name), options };
}
