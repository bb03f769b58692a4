import { randomUUID } from 'node:crypto';
import { chmod, copyFile, mkdir, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { createError, expectWritable, onFile, statOf } from 'av-convert/internal';
import type { Store } from './store.js';

export const folderStore: Store = {
  async open(file) {
    const found = await onFile('read', file, stat(file));
    if (!found.isFile()) throw createError('invalid-argument', `'${file}' is not a file`, { file });
    // Network file systems round the time in different ways.
    return { source: file, stamp: `${found.size}:${Math.floor(found.mtimeMs / 1000)}` };
  },

  async expectWritable(file, inputs, overwrite) {
    await expectWritable(file, inputs, overwrite);
    if ((await statOf(file))?.isFile() === false) {
      throw createError('invalid-argument', `A queued job cannot write to the device or pipe '${file}'`, { file });
    }
  },

  async makeScratch(work) {
    const folder = join(work, randomUUID());
    await onFile('make the folder', folder, mkdir(folder, { recursive: true }));
    return folder;
  },

  put: (local, file) => onFile('write', file, move(local, file)),

  removeFolder: (folder) => onFile('remove', folder, rm(folder, { recursive: true, force: true, maxRetries: 3 })),
};

async function move(local: string, file: string): Promise<void> {
  const target = await realpath(file).catch(() => file);
  const older = await statOf(target);
  if (older) await chmod(local, Number(older.mode) & 0o777);
  else await mkdir(dirname(target), { recursive: true });
  try {
    await renameDurably(local, target);
  } catch (thrown) {
    if (Object(thrown).code !== 'EXDEV') throw thrown;
    const beside = join(dirname(target), `.av-toolkit-${randomUUID()}.tmp`);
    try {
      await copyFile(local, beside);
      await renameDurably(beside, target);
    } finally {
      await rm(beside, { force: true });
    }
  }
}

/** Redis will say that the file is done, so it must be there even if this machine then loses power. */
async function renameDurably(from: string, to: string): Promise<void> {
  const handle = await open(from, process.platform === 'win32' ? 'r+' : 'r');
  await handle.sync().finally(() => handle.close());
  await rename(from, to);
}
