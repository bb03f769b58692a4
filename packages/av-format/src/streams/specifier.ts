import { createError, describeValue, didYouMean, expectString } from 'av-util/internal';
import { DISPOSITIONS } from './dispositions.js';

/** What a specifier looks at. A stream's description fits, and so can a planned output stream. */
export interface SpecifiableStream {
  readonly index: number;
  readonly type: string;
  readonly id?: number | null | undefined;
  readonly metadata?: Iterable<readonly [string, string]> | undefined;
  readonly disposition?: readonly string[] | undefined;
  /** Whether its codec and essential parameters are known. The default is true. */
  readonly usable?: boolean | undefined;
}

export interface SpecifiableProgram {
  readonly id: number;
  /** Stream indexes. */
  readonly streams: readonly number[];
}

/** A parsed stream specifier: a stream matches if it meets every field. */
export interface StreamSpecifier {
  type?: 'video' | 'audio' | 'subtitle' | 'data' | 'attachment';
  /** `V`: video, but not cover art. */
  withoutCoverArt?: true;
  program?: number;
  id?: number;
  tag?: { key: string; value?: string };
  disposition?: string[];
  usable?: true;
  /** Counted among the streams that meet the other fields. */
  index?: number;
}

const TYPES = { v: 'video', V: 'video', a: 'audio', s: 'subtitle', d: 'data', t: 'attachment' } as const;

/** Reads FFmpeg's stream specifiers: `1`, `a:0`, `V`, `p:2:v`, `#0x101`, `i:257`, `m:language:eng`, `disp:default`, `u`. */
export function parseStreamSpecifier(text: string): StreamSpecifier {
  const fail = (reason: string): never => {
    throw createError('invalid-argument', `Invalid stream specifier ${describeValue(text)}: ${reason}`);
  };
  const integer = (part = ''): number => readInteger(part) ?? fail(`${describeValue(part)} is not a number`);
  const specifier: StreamSpecifier = {};
  const set = <Key extends keyof StreamSpecifier>(key: Key, value: StreamSpecifier[Key]) => {
    if (key in specifier) fail(`it gives the ${key} twice`);
    specifier[key] = value;
  };

  const parts = expectString('a stream specifier', text).split(':');
  if (parts.at(-1) === '') parts.pop();
  for (let part = parts.shift(); part !== undefined; part = parts.shift()) {
    if (Object.hasOwn(TYPES, part)) {
      set('type', TYPES[part as keyof typeof TYPES]);
      if (part === 'V') specifier.withoutCoverArt = true;
    } else if (part === 'p') set('program', integer(parts.shift()));
    else if (part === 'disp') set('disposition', readDispositions(parts.shift() ?? '', fail));
    else {
      if (part === 'm') set('tag', readTag(parts.splice(0).join(':')) ?? fail('"m:" needs a key'));
      else if (part === 'u') set('usable', true);
      else if (part === 'i') set('id', integer(parts.shift()));
      else if (part.startsWith('#')) set('id', integer(part.slice(1)));
      else if (/^\d/.test(part)) set('index', integer(part));
      else if (part === 'g') fail('stream groups are not supported');
      else fail(`${describeValue(part)} is none of an index, v, V, a, s, d, t, p:, #, i:, m:, disp: and u`);
      if (parts.length > 0) fail(`nothing may follow ${describeValue(part)}`);
    }
  }
  return specifier;
}

/** As C reads integers: a leading 0x means hexadecimal, and a leading 0 octal. */
function readInteger(text: string): number | undefined {
  const [, sign, digits] = /^([-+]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const value = /^0\d/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
  return sign === '-' ? -value : value;
}

function readDispositions(text: string, fail: (reason: string) => never): string[] {
  const names = text.replace(/^\+/, '').split('+');
  const unknown = names.find((name) => !(DISPOSITIONS as readonly string[]).includes(name));
  return unknown === undefined
    ? names
    : fail(`${describeValue(unknown)} is not a disposition${didYouMean(unknown, DISPOSITIONS)}`);
}

/** A backslash keeps a colon in the key. The value runs to the end, so its colons need none. */
function readTag(text: string): StreamSpecifier['tag'] {
  const keyEnd = text.search(/(?<!\\):/);
  const plain = (part: string) => part.replaceAll('\\:', ':');
  if (text === '' || keyEnd === 0) return undefined;
  return keyEnd < 0
    ? { key: plain(text) }
    : { key: plain(text.slice(0, keyEnd)), value: plain(text.slice(keyEnd + 1)) };
}

/** The streams that a specifier selects, in the order of `streams`. */
export function matchStreams<Stream extends SpecifiableStream>(
  specifier: string | StreamSpecifier,
  streams: readonly Stream[],
  programs: readonly SpecifiableProgram[] = [],
): Stream[] {
  const wanted = typeof specifier === 'string' ? parseStreamSpecifier(specifier) : specifier;
  let matches = streams.filter((stream) => meets(stream, wanted));
  if (wanted.program !== undefined) {
    const members = programs.filter(({ id }) => id === wanted.program).flatMap((program) => program.streams);
    matches = matches.filter(({ index }) => members.includes(index));
    // Within a program, an index counts in the program's own order.
    if (wanted.index !== undefined) matches.sort((a, b) => members.indexOf(a.index) - members.indexOf(b.index));
  }
  return wanted.index === undefined ? matches : matches.slice(wanted.index, wanted.index + 1);
}

function meets(stream: SpecifiableStream, wanted: StreamSpecifier): boolean {
  const { disposition = [], metadata = [] } = stream;
  const { tag } = wanted;
  if (wanted.type !== undefined && stream.type !== wanted.type) return false;
  if (wanted.withoutCoverArt && disposition.includes('attached_pic')) return false;
  if (wanted.id !== undefined && (stream.id ?? 0) !== wanted.id) return false;
  if (wanted.usable && stream.usable === false) return false;
  if (wanted.disposition?.some((name) => !disposition.includes(name))) return false;
  if (tag === undefined) return true;
  const found = [...metadata].find(([key]) => key.toLowerCase() === tag.key.toLowerCase());
  return found !== undefined && (tag.value === undefined || found[1] === tag.value);
}
