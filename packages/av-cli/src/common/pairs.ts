import { createError, readToken } from 'av-convert/internal';

/** Parses `key=value:key=value`, keeping order and repeats. `subject` names the list in errors. */
export function parsePairs(text: string, subject: string): [key: string, value: string][] {
  const pairs: [string, string][] = [];
  for (let position = 0; position < text.length; ) {
    const key = readToken(text, position, '=:');
    if (text[key.end] !== '=')
      throw createError('invalid-argument', `Expected key=value in ${subject}, not "${key.token}"`);
    const value = readToken(text, key.end + 1, ':');
    pairs.push([key.token, value.token]);
    position = value.end + 1;
  }
  return pairs;
}
