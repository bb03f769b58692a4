import { createError } from 'av-convert/internal';

const PIECE = /\\(.)|'([^']*)'?|(.)/gsy;

/**
 * Reads up to the first of `stops`, as FFmpeg reads a value: a backslash or single quotes protect characters, and
 * unprotected white space at either end is dropped. Returns the token and the rest, which starts with the stop.
 */
export function readToken(text: string, stops: string): [token: string, rest: string] {
  const trimmed = text.replace(/^[ \t\r\n]+/, '');
  let [token, kept] = ['', 0];
  for (const { 1: escaped, 2: quoted, 3: plain, index } of trimmed.matchAll(PIECE)) {
    if (plain !== undefined && stops.includes(plain)) return [token.slice(0, kept), trimmed.slice(index)];
    token += escaped ?? quoted ?? plain;
    if (plain === undefined || !' \t\r\n'.includes(plain)) kept = token.length;
  }
  return [token.slice(0, kept), ''];
}

/** Parses `key=value:key=value`. `subject` names the list in errors. */
export function parsePairs(text: string, subject: string): [key: string, value: string][] {
  const pairs: [string, string][] = [];
  for (let rest = text; rest !== ''; ) {
    const [key, afterKey] = readToken(rest, '=:');
    if (!afterKey.startsWith('='))
      throw createError('invalid-argument', `Expected key=value in ${subject}, not "${key}"`);
    const [value, afterValue] = readToken(afterKey.slice(1), ':');
    pairs.push([key, value]);
    rest = afterValue.slice(1);
  }
  return pairs;
}
