import { isUtf8 } from 'node:buffer';
import { createError, expectString, invalidArgument } from 'av-util/internal';

export interface DecodedText {
  /** With no byte order mark, and with `\n` for every line end. */
  readonly text: string;
  readonly encoding: string;
  /** Whether the encoding is a legacy one that had to be told from the look of the text. */
  readonly isGuessed: boolean;
}

export interface TextOptions {
  /** For text that is not Unicode. A byte order mark overrules it. */
  encoding?: string | undefined;
  /** Named in errors. */
  file?: string | undefined;
}

const MARKS = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-8', 'efbbbf'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
] as const;

/** Windows' code pages extend the ISO ones that the detector names, and are what such files are really in. */
const SUPERSETS: Record<string, string> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-9': 'windows-1254',
  'euc-kr': 'cp949',
};
const LEAST_CONFIDENCE = 20;
const LETTERS_OF_WESTERN_WORDS = /^[àáâãäåæçèéêëìíîïñòóôõöøùúûüÿßœ¡¿«»°ºª€£‘’“”„–—…\u00a0]*$/i;

/** The Unicode encoding that a file's first bytes give away. Our text files start with ASCII, if not with a mark. */
export function unicodeEncodingOf(bytes: Uint8Array): string | undefined {
  const head = Buffer.from(bytes.subarray(0, 4));
  const marked = MARKS.find(([, mark]) => head.toString('hex').startsWith(mark))?.[0];
  const zeros = [...head].map((byte) => Number(byte === 0)).join('');
  return marked ?? { '0101': 'utf-16le', '1010': 'utf-16be' }[zeros];
}

/** Reads a text file as people save it: UTF-8, UTF-16, UTF-32 or a legacy code page, with any line ends. */
export async function decodeText(bytes: Uint8Array, { encoding: given, file }: TextOptions = {}): Promise<DecodedText> {
  const { default: iconv } = await import('iconv-lite');
  if (given !== undefined && !iconv.encodingExists(expectString('textEncoding', given))) {
    throw invalidArgument('textEncoding', 'an encoding such as "windows-1252" or "shift_jis"', given);
  }
  const decode = (encoding: string) => iconv.decode(Buffer.from(bytes), encoding).replace(/\r*\n|\r/g, '\n');
  const known = unicodeEncodingOf(bytes) ?? given ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (known) return { text: decode(known), encoding: known, isGuessed: false };

  const { analyse } = await import('chardet');
  const candidates = analyse(proseOf(bytes))
    .map(({ name, confidence }) => ({ name: SUPERSETS[name.toLowerCase()] ?? name.toLowerCase(), confidence }))
    .filter(({ name }) => !/^(utf|ascii)/.test(name) && iconv.encodingExists(name) && !decode(name).includes('\ufffd'));
  const [best] = candidates;
  const rival = best && candidates.find(({ name }) => decode(name) !== decode(best.name));
  const isSure = best && best.confidence >= LEAST_CONFIDENCE && best.confidence > 1.2 * (rival?.confidence ?? 0);
  // A few words give the detector too little to go by, but a stray accent among Latin letters speaks for itself.
  const western = decode('windows-1252');
  const isOpen = !best || best.confidence < LEAST_CONFIDENCE || decode(best.name) === western;
  const encoding = isSure ? best.name : isOpen && looksWestern(western) ? 'windows-1252' : undefined;
  if (encoding) return { text: decode(encoding), encoding, isGuessed: true };
  const likely = [...new Set(candidates.map(({ name }) => name))].slice(0, 3).join(', ') || 'windows-1252';
  const problem = `${file === undefined ? 'The text' : `'${file}'`} is not Unicode, and its encoding is unclear`;
  throw createError('invalid-data', `${problem}. To read it, set textEncoding to one such as ${likely}`, { file });
}

/** The lines that are not all ASCII. Timestamps and markup would drown what tells one language from another. */
function proseOf(bytes: Uint8Array): Buffer {
  const lines = Buffer.from(bytes)
    .toString('latin1')
    .split(/[\r\n]+/);
  return Buffer.from(
    lines
      .filter((line) => /[\x80-\xff]/.test(line))
      .join(' ')
      .slice(0, 1 << 16),
    'latin1',
  );
}

function looksWestern(text: string): boolean {
  const others = text.replace(/\p{ASCII}/gu, '');
  const hasRuns = /(?:(?!\p{ASCII})\p{L}){3}/u.test(text);
  return LETTERS_OF_WESTERN_WORDS.test(others) && !hasRuns && others.length < text.replace(/[^a-z]/gi, '').length;
}
