import type { BigIntStats } from 'node:fs';
import { mkdir, readdir, rmdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AvErrorCode } from 'av-util';
import { createError } from 'av-util/internal';

/** The path of a source or destination that is one file on disk. */
export function pathOf(place: unknown): string | undefined {
  if (typeof place === 'string') return place;
  return place instanceof URL && place.protocol === 'file:' ? fileURLToPath(place) : undefined;
}

/** The paths that writing to a destination may replace. */
export async function pathsAt(destination: unknown): Promise<string[]> {
  const { pattern } = Object(destination);
  if (typeof pattern !== 'string') return [pathOf(destination) ?? []].flat();
  const folder = dirname(pattern).replaceAll('%%', '%');
  const literal = basename(pattern).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const names = new RegExp(`^${literal.replace(/%%|%\d*d/g, (field) => (field === '%%' ? '%' : '\\d+'))}$`);
  return (await readdir(folder).catch(() => [])).filter((name) => names.test(name)).map((name) => join(folder, name));
}

/** Follows links. What cannot be looked at is left for the open to report. */
export function statOf(path: string): Promise<BigIntStats | undefined> {
  return stat(path, { bigint: true }).catch(() => undefined);
}

/** Refuses to write over an input, under whatever name, or over any file without `overwrite`. */
export async function expectWritable(path: string, inputs: readonly string[], overwrite: boolean): Promise<void> {
  const existing = await statOf(path);
  if (existing?.isDirectory()) throw createError('invalid-argument', `'${path}' is a folder`, { file: path });
  // A device or a named pipe loses nothing by being written to.
  if (!existing?.isFile()) return;
  for (const input of inputs) {
    const other = await statOf(input);
    if (other?.ino !== existing.ino || other.dev !== existing.dev) continue;
    throw createError('invalid-argument', `The output '${path}' is the same file as the input '${input}'`, {
      file: path,
    });
  }
  if (overwrite) return;
  throw createError('already-exists', `'${path}' exists already. To replace it, set overwrite`, { file: path });
}

const CODES: Record<string, AvErrorCode> = {
  ENOENT: 'not-found',
  EACCES: 'permission-denied',
  EPERM: 'permission-denied',
  ENOSPC: 'no-space',
};

/** Runs work on Node's file system, and reports its failure as ours. `doing` is such as "read". */
export async function onFile<T>(doing: string, file: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (cause) {
    const { code, message } = Object(cause);
    const why = /^\w+: ([^,]+)/.exec(message)?.[1] ?? message;
    throw createError(CODES[code] ?? 'io', `Cannot ${doing} '${file}': ${why}`, { file, cause });
  }
}

/** Makes a folder and its parents. Resolves to a function that removes those of them that are new and still empty. */
export async function makeFolder(path: string): Promise<() => Promise<void>> {
  const deepest = resolve(path);
  const first = await onFile('make the folder', path, mkdir(deepest, { recursive: true }));
  return async () => {
    for (let folder = deepest; first !== undefined && folder.length >= first.length; folder = dirname(folder)) {
      await rmdir(folder).catch(() => {});
    }
  };
}
