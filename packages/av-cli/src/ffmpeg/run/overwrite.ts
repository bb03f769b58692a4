import { accessSync, constants, fstatSync, readSync, type Stats, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { createError, localFilesOf, protocolOf } from 'av-convert/internal';
import { toPath } from '../../common/io.js';
import { usageError } from '../../common/setting.js';
import type { Context, OutputFile } from '../plan/context.js';
import { isInteractive } from './keys.js';

function localPath(url: string): string | undefined {
  return protocolOf(url) === 'file' ? url.replace(/^file:/, '') : undefined;
}

/** Takes a path or a descriptor. */
function statOf(file: unknown): Stats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file) : statSync(toPath(String(file)));
  } catch {
    return undefined;
  }
}

/** Refuses an output that cannot or may not be written, before any output is touched. */
export function checkOutput(context: Context, { url, prepared: { format } }: OutputFile): void {
  const isOneImage = format.name === 'image2' && !url.includes('%');
  if (!format.flags.includes('noFile') || isOneImage) checkWritable(context, url);
}

export function checkWritable(context: Context, url: string): void {
  const { globals, inputs } = context;
  if (globals.flag('y') && globals.flag('n')) throw usageError('Both -y and -n are given');
  const path = localPath(url);
  if (path === undefined) return;
  const existing = statOf(path);
  if (existing?.isDirectory()) throw createError('io', `${url}: Is a directory`, { file: url });
  // Comparing files, not names, also catches links and other spellings of a path.
  const same = inputs.find(({ url: source, opened }) => {
    const files = opened.description.format.isDevice ? [] : localFilesOf({ url: source }).map(statOf);
    return existing?.isFile() && files.some((file) => file?.ino === existing.ino && file.dev === existing.dev);
  });
  if (same)
    throw usageError(`Output ${url} is the same file as input #${same.index}. A file cannot be changed in place`);
  if (existing && !globals.flag('y') && !isAllowedByUser(context, url)) {
    throw createError('already-exists', `File '${url}' already exists. Exiting.`, { file: url });
  }
  try {
    accessSync(toPath(existing ? path : dirname(path)), constants.W_OK);
  } catch (cause) {
    const isMissing = ['ENOENT', 'ENOTDIR'].includes(Object(cause).code);
    const [code, reason] = isMissing
      ? (['not-found', 'No such file or directory'] as const)
      : (['permission-denied', 'Permission denied'] as const);
    throw createError(code, `${url}: ${reason}`, { file: url, cause });
  }
}

function isAllowedByUser(context: Context, url: string): boolean {
  if (context.globals.flag('n') || !isInteractive(context)) return false;
  context.command.io.stderr.write(`File '${url}' already exists. Overwrite? [y/N] `);
  return /^y/i.test(readLine());
}

/** A byte at a time, so that the answer for the next file stays unread. */
function readLine(): string {
  const byte = Buffer.alloc(1);
  let line = '';
  for (;;) {
    try {
      if (readSync(0, byte) === 0 || byte[0] === 0x0a) return line;
      line = (line + byte.toString()).slice(0, 16);
    } catch (thrown) {
      if (Object(thrown).code !== 'EAGAIN') return line;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
}
