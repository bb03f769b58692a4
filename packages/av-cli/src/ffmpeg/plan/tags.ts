import type { PlanTags } from 'av-convert/internal';

/**
 * Tags as FFmpeg's dictionaries keep them, since that order shows in what is written: letter case does not count, and
 * the last entry fills the place of one that is removed.
 */
export class Tags implements Iterable<[string, string]> {
  readonly entries: PlanTags = [];

  [Symbol.iterator](): Iterator<[string, string]> {
    return this.entries.values();
  }

  has(key: string): boolean {
    return this.#indexOf(key) >= 0;
  }

  /** An empty value deletes. */
  set(key: string, value: string): void {
    this.delete(key);
    if (value !== '') this.entries.push([key, value]);
  }

  delete(key: string): void {
    const index = this.#indexOf(key);
    const last = index < 0 ? undefined : this.entries.pop();
    if (last && index < this.entries.length) this.entries[index] = last;
  }

  /** Adds those that it does not have yet. */
  fill(tags: Iterable<readonly [string, string]>): this {
    for (const [key, value] of tags) if (!this.has(key)) this.entries.push([key, value]);
    return this;
  }

  #indexOf(key: string): number {
    const wanted = key.toLowerCase();
    return this.entries.findIndex(([own]) => own.toLowerCase() === wanted);
  }
}
