import { isUtf8 } from 'node:buffer';
import type { AvError } from 'av-util';
import { createError, expectString, invalidArgument } from 'av-util/internal';
import { codePages, detectCodePage } from './code-pages.js';

export interface DecodeTextOptions {
  /** For text that is not Unicode. By default it is detected. */
  encoding?: string | undefined;
  /** What sets `encoding`, for errors. The default is `textEncoding`. */
  option?: string | undefined;
  /** Named in errors. */
  file?: string | undefined;
}

export interface DecodedText {
  /** With no byte order mark, and with `\n` for every line end. */
  readonly text: string;
  readonly encoding: string;
  /** Whether the encoding is a legacy one that had to be told from the look of the text. */
  readonly isGuessed: boolean;
  readonly hasMark: boolean;
  /** Whether some line ended with a carriage return alone. */
  readonly hasBareReturns: boolean;
  /** Whether it held zero bytes, further marks or DOS's end-of-file character, which are now gone. */
  readonly hasDebris: boolean;
  /** The lines, from 1, in which U+FFFD stands for bytes that are not valid in the encoding. */
  readonly badLines: readonly number[];
}

/** Stands for any code page: each byte is one character. It serves to find the lines of a file, and no more. */
export const RAW_BYTES = 'latin1-bytes';

const MARKS = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-8', 'efbbbf'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
] as const;

/** By which of each four bytes tend to be zero, as they are in the ASCII that all these files are full of. */
const WIDE_ENCODINGS: Record<string, string> = {
  '0101': 'utf-16le',
  '1010': 'utf-16be',
  '0111': 'utf-32le',
  '1110': 'utf-32be',
};
const SAMPLE_BYTES = 1024;
const MOST_PROSE_BYTES = 1 << 16;

function markOf(bytes: Buffer): string | undefined {
  const head = bytes.toString('hex', 0, 4);
  return MARKS.find(([, mark]) => head.startsWith(mark))?.[0];
}

/** The Unicode encoding that a file's first bytes give away, with a mark or without. */
export function unicodeEncodingOf(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0, 0, 0];
  for (let at = sample.indexOf(0); at >= 0; at = sample.indexOf(0, at + 1)) zeros[at % 4] = (zeros[at % 4] ?? 0) + 1;
  // Padding is zero in all four places.
  const padding = Math.min(...zeros);
  const pattern = zeros.map((count) => Number(count - padding > (sample.length / 4 - padding) / 4)).join('');
  return markOf(bytes) ?? WIDE_ENCODINGS[pattern];
}

export function expectEncoding(name: string, encoding: string | undefined): void {
  if (encoding === undefined || codePages().encodingExists(expectString(name, encoding))) return;
  throw invalidArgument(name, 'an encoding such as "windows-1252" or "shift_jis"', encoding);
}

/** Which encoding a file is in. Where that is unclear, the error to give. */
export function findEncoding(
  bytes: Buffer,
  { encoding: given, option = 'textEncoding', file }: DecodeTextOptions,
): { encoding: string; isGuessed: boolean; unclear?: AvError } {
  expectEncoding(option, given);
  const known = unicodeEncodingOf(bytes) ?? (isUtf8(bytes) ? 'utf-8' : given);
  if (known) return { encoding: known, isGuessed: false };
  const lines = proseOf(bytes);
  if (isDamagedUtf8(lines)) return { encoding: 'utf-8', isGuessed: false };
  const { encoding, likely } = detectCodePage(Buffer.concat(lines));
  if (encoding) return { encoding, isGuessed: true };
  const problem = `${file === undefined ? 'The text' : `'${file}'`} is not Unicode, and its encoding is unclear`;
  const advice = `To read it, set ${option} to one such as ${likely.slice(0, 3).join(', ') || 'windows-1252'}`;
  return {
    encoding: RAW_BYTES,
    isGuessed: false,
    unclear: createError('invalid-data', `${problem}. ${advice}`, { file }),
  };
}

/** Reads a text file as people save it: UTF-8, UTF-16, UTF-32 or a legacy code page, with any line ends. */
export function decodeText(bytes: Buffer, options: DecodeTextOptions = {}): DecodedText {
  const { encoding, isGuessed, unclear } = findEncoding(bytes, options);
  if (unclear) throw unclear;
  return { ...decodeAs(bytes, encoding), isGuessed };
}

/** A backslash with the backslash or lone carriage return that it escapes, or else a line end. */
const ESCAPE_OR_LINE_END = /(\\\\|\\\r(?!\r?\n))|\r{0,2}\n|\r/g;

/** With `hasEscapes`, a carriage return after a backslash is data, unless that is how the file's lines end. */
export function decodeAs(bytes: Buffer, encoding: string, { hasEscapes = false } = {}): DecodedText {
  const raw = toCharacters(bytes, encoding).replace(/^\ufeff/, '');
  // Files that were joined keep their marks, and a transfer in text mode doubles each carriage return.
  const bare = raw.replace(/^\ufeff+|\0+|\cZ$/gm, '');
  const keepsEscapes = hasEscapes && /^[^\r\n]*\r{0,2}\n/.test(bare.trimStart());
  const lines = keepsEscapes
    ? bare.replace(ESCAPE_OR_LINE_END, (_, escaped) => escaped ?? '\n')
    : bare.replace(/\r{0,2}\n|\r/g, '\n');
  const unescaped = keepsEscapes ? bare.replace(ESCAPE_OR_LINE_END, (end, escaped) => (escaped ? ' ' : end)) : bare;
  const text = lines.replace(/[\p{Surrogate}\ufffe]/gu, '\ufffd');
  const isValid = encoding === 'utf-8' ? isUtf8(bytes) && text === lines : !text.includes('\ufffd');
  return {
    text,
    encoding,
    isGuessed: false,
    hasMark: markOf(bytes) !== undefined,
    hasBareReturns: /\r(?!\n)/.test(unescaped),
    hasDebris: bare.length < raw.length,
    badLines: isValid ? [] : text.split('\n').flatMap((line, index) => (line.includes('\ufffd') ? [index + 1] : [])),
  };
}

function toCharacters(bytes: Buffer, encoding: string): string {
  if (encoding === RAW_BYTES) return bytes.toString('latin1');
  if (encoding === 'utf-8') return bytes.toString('utf8');
  if (encoding !== 'utf-16le' && encoding !== 'utf-16be') return codePages().decode(bytes, encoding);
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  // A tool that knows nothing of UTF-16 may have added a line end. Any other odd byte is half a character.
  const isCut = units.length < bytes.length && ![0, 0x0a, 0x1a].includes(bytes.at(-1) ?? 0);
  return `${(encoding === 'utf-16be' ? units.swap16() : units).toString('utf16le')}${isCut ? '\ufffd' : ''}`;
}

/** The first lines that are not all ASCII. Timestamps and markup would drown what tells one language from another. */
function proseOf(bytes: Buffer): Buffer[] {
  const lines: Buffer[] = [];
  let length = 0;
  for (const [line] of bytes.toString('latin1').matchAll(/[^\r\n]+/g)) {
    if (!/[\x80-\xff]/.test(line)) continue;
    lines.push(Buffer.from(`${line.slice(0, MOST_PROSE_BYTES)} `, 'latin1'));
    length += line.length;
    if (length > MOST_PROSE_BYTES) break;
  }
  return lines;
}

/** Text in a code page is hardly ever valid UTF-8 for long. */
function isDamagedUtf8(lines: readonly Buffer[]): boolean {
  const others = Buffer.concat(lines)
    .toString()
    .replace(/\p{ASCII}/gu, '');
  const valid = others.replaceAll('\ufffd', '').length;
  return 2 * lines.filter((line) => isUtf8(line)).length >= lines.length || valid > 3 * (others.length - valid);
}
