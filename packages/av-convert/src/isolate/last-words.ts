// Reads a child's standard error, which tells after its death why it died and what it has left on disk.

import { readdir, rm, rmdir } from 'node:fs/promises';
import { basename, dirname, sep } from 'node:path';
import { JOB_BEGINS, MARK, OVER_MEMORY } from './protocol.js';

const MOST_LINES = 20;
const LONGEST_LINE = 16_384;
/** A path is in hex, as it may hold any byte. A temporary one is only the start of the names. */
const PATH_NOTICE = new RegExp(`^${MARK}(temporary|folder) ([0-9a-f]+)$`);

export class LastWords {
  isOverMemory = false;
  log: string[] = [];
  readonly #paths = { temporary: new Set<string>(), folder: new Set<string>() };
  #partial = '';

  add(text: string): void {
    const lines = (this.#partial + text).split(/\r?\n/);
    this.#partial = (lines.pop() ?? '').slice(-LONGEST_LINE);
    for (const line of lines) this.#read(line);
  }

  /** Removes the last job's temporary files, and the folders that it made if they are then empty. */
  async removeLeftovers(): Promise<void> {
    const bytesOf = (path: string) => Buffer.from(path, 'latin1');
    for (const start of this.#paths.temporary) {
      const [folder, prefix] = [dirname(start), basename(start)];
      if (!prefix.startsWith('.av-toolkit-')) continue;
      const names = await readdir(bytesOf(folder), 'latin1').catch(() => []);
      for (const name of names.filter((candidate) => candidate.startsWith(prefix))) {
        await rm(bytesOf(`${folder}${sep}${name}`), { recursive: true, force: true }).catch(() => {});
      }
    }
    const deepestFirst = [...this.#paths.folder].sort((a, b) => b.length - a.length);
    for (const folder of deepestFirst) await rmdir(bytesOf(folder)).catch(() => {});
  }

  #read(line: string): void {
    const [, kind, hex = ''] = PATH_NOTICE.exec(line) ?? [];
    if (kind) this.#paths[kind as 'temporary' | 'folder'].add(Buffer.from(hex, 'hex').toString('latin1'));
    else if (line === OVER_MEMORY) this.isOverMemory = true;
    else if (line === JOB_BEGINS) {
      this.log = [];
      for (const paths of Object.values(this.#paths)) paths.clear();
    } else if (line.trim()) this.log = [...this.log.slice(1 - MOST_LINES), line];
  }
}
