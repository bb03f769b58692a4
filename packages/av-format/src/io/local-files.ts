// Which files on disk a source or destination is, so that an output never takes the place of an input.

import { type BigIntStats, fstatSync, ReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { isPlainObject } from './locations.js';

export type FileIdentity = Pick<BigIntStats, 'dev' | 'ino'>;

/** A path, a descriptor of this process, or what is known of another process's. */
export type LocalFile = string | number | FileIdentity;

/** The key under which a stream that stands for another lists that one's files. */
export const LOCAL_FILES = Symbol.for('av-toolkit.localFiles');

/** Protocols that only pass on the bytes of the URL that follows. */
const WRAPPERS = /^((async|cache|crypto)[:+]|subfile,[^:]*:)+/;

/** `standard` is the descriptor that `pipe:` alone means. A pattern gives nothing. */
export function localFilesOf(place: unknown, standard: 0 | 1 = 0): LocalFile[] {
  if (typeof place === 'string') return [place];
  if (place instanceof URL) return place.protocol === 'file:' ? [fileURLToPath(place)] : inUrl(place.href, standard);
  if (place instanceof ReadStream) {
    const { path, fd } = place as ReadStream & { fd: unknown };
    return path ? [String(path)] : typeof fd === 'number' ? [fd] : [];
  }
  if (isPlainObject(place) && typeof place.url === 'string') return inUrl(place.url, standard);
  return Object(place)[LOCAL_FILES] ?? [];
}

function inUrl(whole: string, standard: number): LocalFile[] {
  const url = whole.replace(WRAPPERS, '');
  const [, protocol, rest = ''] = /^([a-z][a-z\d+.-]+):(.*)$/is.exec(url) ?? [];
  if (protocol === undefined) return url === '-' ? [] : [url];
  if (protocol === 'file') return [rest];
  if (protocol === 'pipe' || protocol === 'fd') return [/^\d{1,9}$/.test(rest) ? Number(rest) : standard];
  return protocol === 'concat' ? rest.split('|').flatMap((part) => inUrl(part.replace(/^concat:/, ''), standard)) : [];
}

/** Nothing for a descriptor that is closed. */
export function identityOfDescriptor(descriptor: number): FileIdentity | undefined {
  try {
    const { dev, ino } = fstatSync(descriptor, { bigint: true });
    return { dev, ino };
  } catch {
    return undefined;
  }
}

/** The same for every link to a file and every spelling of its path. Nothing where there is no file. */
export async function fileKeyOf(file: LocalFile): Promise<string | undefined> {
  const lookUp = (path: string) => stat(path, { bigint: true }).catch(() => undefined);
  const found =
    typeof file === 'string' ? await lookUp(file) : typeof file === 'number' ? identityOfDescriptor(file) : file;
  return found && `${found.dev}:${found.ino}`;
}
