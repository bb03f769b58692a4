import { chmod, chown, open, rename, rm, stat } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import type { RandomAccessReader } from 'av-format';
import { abortable, createError } from 'av-util/internal';
import { type JobScope, onFile } from '../shared/index.js';
import { temporaryPath } from '../shared/temporary.js';

const BLOCK_SIZE = 1 << 20;

/** A file's new content, as new bytes and spans of the old. */
export interface Rewrite {
  readonly pieces: readonly (Buffer | { readonly start: number; readonly end: number })[];
  /** A sentence for each thing that it lacks. */
  readonly losses: readonly string[];
}

/** The file stays open until the job ends. */
export async function openReader(scope: JobScope, path: string): Promise<RandomAccessReader> {
  const file = await onFile('read', path, open(path));
  scope.defer(() => file.close());
  const read = async (position: number, length: number) => {
    const { buffer, bytesRead } = await onFile(
      'read',
      path,
      file.read(Buffer.allocUnsafe(length), 0, length, position),
    );
    return buffer.subarray(0, bytesRead);
  };
  return { size: (await file.stat()).size, read };
}

/** Shorter than asked only at the end of the file. */
export async function readAt(file: RandomAccessReader, position: number, length: number): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  for (let [at, end] = [position, Math.min(position + length, file.size)]; at < end; ) {
    const part = await file.read(at, end - at);
    if (!part?.length) break;
    parts.push(part.subarray(0, end - at));
    at += part.length;
  }
  return Buffer.concat(parts);
}

/** A name beside `target`, so that a rename can put it there. What has it is removed when the job ends. */
export async function draftFor(scope: JobScope, target: string): Promise<string> {
  const draft = `${await temporaryPath(dirname(target))}${extname(target)}`;
  scope.defer(() => rm(draft, { force: true }));
  return draft;
}

export async function writePieces(
  scope: JobScope,
  source: RandomAccessReader,
  { pieces }: Rewrite,
  draft: string,
  target: string,
): Promise<void> {
  const file = await onFile('write', target, open(draft, 'wx', 0o600));
  let bytes = 0;
  const write = async (data: Buffer) => {
    await abortable(onFile('write', target, file.writeFile(data)), scope.life.signal);
    bytes += data.length;
    scope.control.report({ time: 0, bytes, fraction: bytes / source.size });
  };
  try {
    for (const piece of pieces) {
      if (piece instanceof Uint8Array) await write(piece);
      else {
        for (let at = piece.start; at < piece.end; at += BLOCK_SIZE) {
          const length = Math.min(BLOCK_SIZE, piece.end - at);
          const block = await readAt(source, at, length);
          if (block.length < length) throw createError('io', 'The file became shorter while it was read');
          await write(block);
        }
      }
    }
  } finally {
    await file.close();
  }
}

/** Puts a draft in the target's place in one step, with the original's owner and permissions. Gives its size. */
export async function publish(draft: string, target: string, original: string): Promise<number> {
  const work = async () => {
    const file = await open(draft, 'r+');
    const { size } = await file
      .sync()
      .then(() => file.stat())
      .finally(() => file.close());
    const { mode, uid, gid } = await stat(original);
    // Only root may give a file away.
    if (target === original) await chown(draft, uid, gid).catch(() => {});
    await chmod(draft, target === original ? mode : mode | 0o200);
    await rename(draft, target);
    return size;
  };
  return onFile('write', target, work());
}
