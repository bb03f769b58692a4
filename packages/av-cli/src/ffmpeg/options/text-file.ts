import { readFileSync } from 'node:fs';
import { createError } from 'av-convert/internal';

/** A script or preset, however it was saved: UTF-8 or UTF-16, with any line ends. `option` names it in errors. */
export function readTextFile(path: string, option: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    const { code, message } = Object(cause);
    throw createError(code === 'ENOENT' ? 'not-found' : 'io', `Cannot read the file of ${option}: ${message}`, {
      cause,
    });
  }
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch (cause) {
    throw createError('invalid-data', `The file of ${option}, ${path}, is neither UTF-8 nor UTF-16. Save it as UTF-8`, {
      cause,
    });
  }
}

/** These files start with ASCII, so a zero byte gives UTF-16 away even without a byte order mark. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}
