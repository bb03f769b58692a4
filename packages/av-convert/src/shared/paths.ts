import type { BigIntStats } from 'node:fs';
import { mkdir, readdir, rmdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fileKeyOf, type LocalFile, localFilesOf } from 'av-format/internal';
import type { AvErrorCode } from 'av-util';
import { createError, native } from 'av-util/internal';

/** The path of a source or destination that is one file on disk. */
export function pathOf(place: unknown): string | undefined {
  if (typeof place === 'string') return place;
  return place instanceof URL && place.protocol === 'file:' ? fileURLToPath(place) : undefined;
}

/** The paths that writing to a destination may replace. */
export async function pathsAt(destination: unknown): Promise<string[]> {
  const { pattern } = Object(destination);
  if (typeof pattern !== 'string') return localFilesOf(destination, 1).filter((file) => typeof file === 'string');
  const folder = dirname(pattern).replaceAll('%%', '%');
  const literal = basename(pattern).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const names = new RegExp(`^${literal.replace(/%%|%\d*d/g, (field) => (field === '%%' ? '%' : '\\d+'))}$`);
  return (await readdir(folder).catch(() => [])).filter((name) => names.test(name)).map((name) => join(folder, name));
}

/** Follows links. What cannot be looked at is left for the open to report. */
export function statOf(path: string): Promise<BigIntStats | undefined> {
  return stat(path, { bigint: true }).catch(() => undefined);
}

/** Refuses a destination that is one of the sources under whatever name, or that exists, unless `overwrite` is set. */
export async function expectWritable(
  destination: unknown,
  sources: readonly unknown[],
  overwrite: boolean,
): Promise<void> {
  const taken: [path: string, found: BigIntStats][] = [];
  for (const path of await pathsAt(destination)) {
    const found = await statOf(path);
    if (found?.isDirectory()) throw createError('invalid-argument', `'${path}' is a folder`, { file: path });
    // A device or a named pipe loses nothing by being written to.
    if (found?.isFile()) taken.push([path, found]);
  }
  if (taken.length === 0) return;
  const inputs = await filesRead(sources);
  for (const [path, found] of taken) {
    const input = inputs.get(await fileKeyOf(found));
    if (input === undefined) continue;
    const named = typeof input === 'string' ? ` '${input}'` : '';
    throw createError('invalid-argument', `The output '${path}' is the same file as the input${named}`, { file: path });
  }
  const [file] = taken[0] ?? [];
  if (!overwrite)
    throw createError('already-exists', `'${file}' exists already. To replace it, set overwrite`, { file });
}

async function filesRead(sources: readonly unknown[]): Promise<Map<string | undefined, LocalFile>> {
  const files = new Map<string | undefined, LocalFile>();
  for (const source of new Set(sources)) {
    const isPattern = typeof Object(source).pattern === 'string';
    for (const file of isPattern ? await pathsAt(source) : localFilesOf(source)) files.set(await fileKeyOf(file), file);
  }
  return files;
}

const CODES: Record<string, AvErrorCode> = {
  ENOENT: 'not-found',
  EACCES: 'permission-denied',
  EPERM: 'permission-denied',
  ENOSPC: 'no-space',
  EDQUOT: 'no-space',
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
  const made: string[] = [];
  for (let folder = deepest; first !== undefined && folder.length >= first.length; folder = dirname(folder)) {
    made.push(folder);
    native().announceFolder(folder);
  }
  return async () => {
    for (const folder of made) await rmdir(folder).catch(() => {});
  };
}
