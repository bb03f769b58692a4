import type { AvError } from 'av-util';
import { tidyAss } from './ass.js';
import { tidyCues } from './cues.js';
import { type DecodedText, decodeAs, findEncoding, RAW_BYTES, unicodeEncodingOf } from './decode.js';
import { tidyFfmetadata } from './ffmetadata.js';
import { Findings } from './findings.js';
import { expectTextLines, type LoadedText, type LoadOptions } from './load.js';

/** How to read subtitles, ffmetadata and concat lists. */
export interface TextOptions {
  /** The code page of a file that is not Unicode. By default it is detected. */
  textEncoding?: string | undefined;
  /** What the user knows `textEncoding` as. */
  textEncodingOption?: string | undefined;
  /** Leaves a code page as it is, since a decoder will convert it or nothing will read it. */
  keepsCodePage?: boolean | undefined;
  /** For FFmpeg's tools: leaves alone a file that FFmpeg reads right, and gets past a code page that is unclear. */
  repairsOnly?: boolean | undefined;
  /** With `repairsOnly`, for a reader that knows no UTF-16. */
  needsUtf8?: boolean | undefined;
}

/** How a text file was read. */
export interface TextReport {
  readonly format: string;
  /** None where a code page was left as it is. */
  readonly encoding: string | undefined;
  readonly isGuessed: boolean;
  /** With `repairsOnly`, what to throw if the text turns out to be needed. */
  readonly unclear: AvError | undefined;
  /** Of the file as it was, in bytes. */
  readonly size: number;
  /** What FFmpeg by itself would have refused or misread. Each follows "It has". */
  readonly repairs: readonly string[];
  /** What could not be read as it stands, as one sentence each. */
  readonly damage: readonly string[];
  /** How many cues start before an earlier one has ended. */
  readonly overlaps: number;
}

/** The formats whose demuxers convert UTF-16 that has a mark. */
const READS_UTF16 = ['srt', 'ass', 'sami', 'subviewer'];
const TRIPS_ON_MARK = ['ffmetadata', 'concat'];

/** A text file in the form that FFmpeg reads best. With `repairsOnly`, these may be the very bytes that were given. */
export function cleanText(
  { bytes, format, keepsCodePage: isNeededRaw }: LoadedText,
  options: TextOptions & LoadOptions,
): { bytes: Buffer; report: TextReport } {
  const { textEncoding, textEncodingOption: option, keepsCodePage, repairsOnly, file } = options;
  expectTextLines(bytes, options);
  const { encoding, isGuessed, unclear } =
    keepsCodePage || isNeededRaw
      ? { encoding: unicodeEncodingOf(bytes) ?? RAW_BYTES, isGuessed: false, unclear: undefined }
      : findEncoding(bytes, { encoding: textEncoding, option, file });
  if (unclear && !repairsOnly) throw unclear;
  const decoded = decodeAs(bytes, encoding, { hasEscapes: format === 'ffmetadata' });
  const findings = new Findings();
  noteSaving(decoded, format, !options.needsUtf8 && READS_UTF16.includes(format), findings);
  const text = tidy(decoded.text, format, findings);
  const { damage, overlaps } = findings;
  const repairs = [...findings.repairs];
  const isRaw = encoding === RAW_BYTES;
  return {
    bytes: repairsOnly && repairs.length === 0 ? bytes : Buffer.from(text, isRaw ? 'latin1' : 'utf8'),
    report: {
      format,
      encoding: isRaw ? undefined : encoding,
      isGuessed,
      unclear,
      size: bytes.length,
      repairs,
      damage,
      overlaps,
    },
  };
}

function noteSaving(decoded: DecodedText, format: string, readsUtf16: boolean, findings: Findings): void {
  const { encoding, hasMark, hasBareReturns, hasDebris, badLines } = decoded;
  const isUtf16 = encoding.startsWith('utf-16');
  const isReadable = ['utf-8', RAW_BYTES].includes(encoding) || (isUtf16 && hasMark && readsUtf16);
  if (!isReadable) findings.repairs.add(`text in ${encoding}`);
  else if (hasMark && TRIPS_ON_MARK.includes(format)) findings.repairs.add('a byte order mark');
  if (hasBareReturns) findings.repairs.add('CR line ends');
  if (hasDebris) findings.repairs.add('stray control characters');
  if (badLines.length > 0) findings.repairs.add('bad bytes');
  for (const line of badLines) findings.damaged(line, `has bytes that are not ${encoding}, which are shown as \ufffd`);
}

function tidy(text: string, format: string, findings: Findings): string {
  if (format === 'srt' || format === 'webvtt') {
    if (/^\n*[ \t]/.test(text)) findings.repairs.add('white space at its start');
    return tidyCues(text, format, findings);
  }
  if (format === 'ass') return tidyAss(text, findings);
  if (format === 'ffmetadata') return tidyFfmetadata(text, findings);
  const trimmed = text.replace(/^[ \t\n]+/, '');
  if (trimmed !== text && (format !== 'concat' || trimmed.startsWith('ffconcat'))) {
    findings.repairs.add('blank lines at its start');
  }
  return trimmed;
}
