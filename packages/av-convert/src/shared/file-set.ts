import { rename, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { AvError } from 'av-util';
import { createError, invalidArgument } from 'av-util/internal';
import { makeFolder, onFile, pathOf } from './paths.js';
import type { JobScope } from './scope.js';
import { temporaryPath } from './temporary.js';

/** Takes each file of a job when it is whole. The job waits for what it returns. */
export interface FileCallback {
  onFile(name: string, bytes: Uint8Array): unknown;
}

/** A folder, which is made if need be, or a callback. */
export type FolderDestination = string | URL | FileCallback;

export function folderOf(destination: FolderDestination): string | undefined {
  const path = pathOf(destination);
  if (path) return resolve(path);
  if (typeof Object(destination).onFile === 'function') return undefined;
  throw invalidArgument('destination', 'a folder or { onFile }', destination);
}

/** Files that we make ourselves. In a folder they take their names together, once all are written. */
export class FileSet {
  readonly #scope: JobScope;
  readonly #destination: FolderDestination;
  readonly #folder: string | undefined;
  readonly #staged: { temporary: string; path: string }[] = [];
  #staging: Promise<void> = Promise.resolve();
  #unmake: (() => Promise<void>) | undefined;

  constructor(scope: JobScope, destination: FolderDestination) {
    this.#scope = scope;
    this.#destination = destination;
    this.#folder = folderOf(destination);
    scope.defer(() => this.#discard());
  }

  /** Refuses names that are taken, before any work is done. */
  async reserve(names: readonly string[]): Promise<void> {
    if (this.#folder === undefined) return;
    for (const name of names) await this.#scope.expectWritable(join(this.#folder, name));
  }

  async add(name: string, bytes: Uint8Array): Promise<void> {
    const folder = this.#folder;
    if (folder === undefined) return await this.#deliver(name, bytes);
    const staging = this.#stage(folder, name, bytes);
    this.#staging = Promise.allSettled([this.#staging, staging]).then(() => {});
    await staging;
  }

  async #stage(folder: string, name: string, bytes: Uint8Array): Promise<void> {
    if (this.#staged.length === 0) this.#unmake = await makeFolder(folder);
    const file = { temporary: await temporaryPath(folder), path: join(folder, name) };
    this.#staged.push(file);
    await onFile('write', file.path, writeFile(file.temporary, bytes, { flag: 'wx' }));
  }

  /** Resolves to the paths. */
  async commit(): Promise<string[]> {
    for (const { temporary, path } of this.#staged) await onFile('replace', path, rename(temporary, path));
    return this.#staged.splice(0).map(({ path }) => path);
  }

  async #deliver(name: string, bytes: Uint8Array): Promise<void> {
    try {
      await this.#scope.wait(Promise.resolve((this.#destination as FileCallback).onFile(name, bytes)));
    } catch (cause) {
      if (cause instanceof AvError) throw cause;
      throw createError('io', `The destination failed: ${Object(cause).message ?? cause}`, { cause });
    }
  }

  async #discard(): Promise<void> {
    // An abort does not wait for the file that is being added.
    await this.#staging;
    await Promise.all(this.#staged.map(({ temporary }) => rm(temporary, { force: true })));
    await this.#unmake?.();
  }
}
