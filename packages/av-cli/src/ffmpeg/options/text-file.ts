import { readFileSync } from 'node:fs';
import { createError, decodeText } from 'av-convert/internal';
import type { Command } from '../../common/index.js';
import { textEncodingOf, warnOfRepairs } from '../../common/text.js';

/** A script or preset, however it was saved. `option` names it in errors. */
export function readTextFile(command: Pick<Command, 'args' | 'log'>, file: string, option: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (cause) {
    const { code, message } = Object(cause);
    throw createError(code === 'ENOENT' ? 'not-found' : 'io', `Cannot read the file of ${option}: ${message}`, {
      cause,
    });
  }
  const { text, encoding, hasMark, hasBareReturns, badLines } = decodeText(bytes, {
    encoding: textEncodingOf(command),
    option: '-text_encoding',
    file,
  });
  if (badLines.length > 0) {
    throw createError('invalid-data', `Line ${badLines[0]} of ${file} has bytes that are not ${encoding}`, { file });
  }
  const saving = encoding !== 'utf-8' ? [`text in ${encoding}`] : hasMark ? ['a byte order mark'] : [];
  warnOfRepairs(command, file, hasBareReturns ? [...saving, 'CR line ends'] : saving);
  return text;
}
