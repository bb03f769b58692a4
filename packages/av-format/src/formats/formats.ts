import type { OptionInfo } from 'av-util';
import {
  callNative,
  expectString,
  type FormatDescription,
  native,
  parseOptionTable,
  unknownName,
} from 'av-util/internal';

// biome-ignore format: a table
export type FormatFlag =
  | 'noFile' | 'needsNumber' | 'experimental' | 'showIds' | 'globalHeader' | 'noTimestamps' | 'genericIndex'
  | 'discontinuousTimestamps' | 'variableFrameRate' | 'noDimensions' | 'noStreams' | 'noBinarySearch'
  | 'noGenericSearch' | 'noByteSeek' | 'allowFlush' | 'nonStrictTimestamps' | 'negativeTimestamps' | 'seekToPts';

/** A container format or device that FFmpeg can read. */
export interface InputFormat {
  /** A demuxer may have several names, joined by commas. */
  readonly name: string;
  readonly longName: string | undefined;
  readonly extensions: readonly string[];
  readonly mimeTypes: readonly string[];
  readonly flags: readonly FormatFlag[];
  readonly isDevice: boolean;
  /** Its own options, followed by those that all formats share. */
  options(): OptionInfo[];
}

export type DefaultCodecs = Readonly<Record<'video' | 'audio' | 'subtitle', string | undefined>>;

/** A container format or device that FFmpeg can write. */
export interface OutputFormat extends InputFormat {
  /** For pictures and segments they depend on the file's name. */
  defaultCodecs(fileName?: string): DefaultCodecs;
  /** The codecs that it is known to hold. Formats with no table of codecs name only their defaults. */
  supportedCodecs(): string[];
  /** Whether it can hold a codec such as `h264`; `undefined` where the format does not say. */
  supports(codec: string): boolean | undefined;
}

/** A format's own options; without a name, those that all formats share. */
export function formatOptionTable(forOutput: boolean, name?: string): OptionInfo[] {
  const table = parseOptionTable(callNative(() => native().formatOptions(forOutput, name?.split(',')[0])));
  return name === undefined ? table.filter(({ flags }) => flags.includes(forOutput ? 'encoding' : 'decoding')) : table;
}

export function toInputFormat(description: FormatDescription, forOutput = false): InputFormat {
  return {
    ...description,
    longName: description.longName ?? undefined,
    flags: description.flags as FormatFlag[],
    options: () => [...formatOptionTable(forOutput, description.name), ...formatOptionTable(forOutput)],
  };
}

function toOutputFormat(description: FormatDescription): OutputFormat {
  const { name } = description;
  return {
    ...toInputFormat(description, true),
    defaultCodecs(fileName = '') {
      const [video, audio, subtitle] = callNative(() =>
        native().defaultCodecs(name, expectString('fileName', fileName)),
      );
      return { video: video ?? undefined, audio: audio ?? undefined, subtitle: subtitle ?? undefined };
    },
    supportedCodecs: () => callNative(() => native().supportedCodecs(name)),
    supports: (codec) => callNative(() => native().supportsCodec(name, expectString('codec', codec))) ?? undefined,
  };
}

const describeAll = (forOutput: boolean): FormatDescription[] => JSON.parse(native().formats(forOutput));

function describeOne(forOutput: boolean, name: string): FormatDescription {
  const found: FormatDescription | null = JSON.parse(native().findFormat(forOutput, expectString('format', name)));
  if (found) return found;
  const all = describeAll(forOutput);
  // People know Matroska as "mkv" and MPEG-TS as "ts".
  const byExtension = guessOutputFormat(`file.${name}`)?.name;
  const sameFormat = all.find((format) => format.name.split(',').some((alias) => alias === byExtension));
  if (sameFormat) return sameFormat;
  const names = all.flatMap((format) => format.name.split(','));
  throw unknownName(forOutput ? 'output format' : 'input format', name, names);
}

export function listInputFormats(): InputFormat[] {
  return describeAll(false).map((description) => toInputFormat(description));
}

export function listOutputFormats(): OutputFormat[] {
  return describeAll(true).map(toOutputFormat);
}

/** By FFmpeg's name for it, or else by its usual extension. */
export function getInputFormat(name: string): InputFormat {
  return toInputFormat(describeOne(false, name));
}

/** By FFmpeg's name for it, or else by its usual extension. */
export function getOutputFormat(name: string): OutputFormat {
  return toOutputFormat(describeOne(true, name));
}

/** The format that a file's extension stands for, in any letter case. */
export function guessOutputFormat(fileName: string): OutputFormat | undefined {
  const found: FormatDescription | null = JSON.parse(native().formatForFileName(expectString('fileName', fileName)));
  return found ? toOutputFormat(found) : undefined;
}
