// An Output does not know where its packets come from, so the files that Inputs are reading are listed here.

import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { createError, type Handle } from 'av-util/internal';
import { fileKeyOf, type LocalFile, localFilesOf } from './local-files.js';

interface Reading {
  handle: WeakRef<Handle>;
  files: readonly LocalFile[];
}

const readings = new Set<Reading>();
const forget = new FinalizationRegistry<Reading>((reading) => readings.delete(reading));

/** Holds until the handle is closed or collected. */
export function noteReading(source: unknown, handle: Handle): void {
  const files = localFilesOf(source).map((file) => (typeof file === 'string' ? resolve(file) : file));
  if (files.length === 0) return;
  const reading = { handle: new WeakRef(handle), files };
  readings.add(reading);
  forget.register(handle, reading);
}

/**
 * Refuses a destination that an open input is reading, if it would be emptied under the reader or is that file only
 * through a link. Giving the input's own path is taken as meant, and replaces it when the output is whole.
 */
export async function expectNotBeingRead(destination: unknown, inPlace: boolean): Promise<void> {
  const [path] = localFilesOf(destination, 1);
  if (typeof path !== 'string' || readings.size === 0) return;
  const existing = await stat(path, { bigint: true }).catch(() => undefined);
  if (!existing?.isFile()) return;
  const key = await fileKeyOf(existing);
  const isStaged = !inPlace && (typeof destination === 'string' || destination instanceof URL);
  for (const reading of [...readings]) {
    if (reading.handle.deref()?.closed !== false) {
      readings.delete(reading);
      continue;
    }
    for (const file of reading.files) {
      if ((isStaged && file === resolve(path)) || (await fileKeyOf(file)) !== key) continue;
      const input = typeof file === 'string' ? `the open input '${file}'` : 'an open input';
      throw createError('invalid-argument', `The output '${path}' is the same file as ${input}`, { file: path });
    }
  }
}
