import { expectObject, expectString, invalidArgument } from '../errors/arguments.js';
import { escapeToken, readToken } from '../values/escape.js';

/** What a Dictionary can be made from. Numbers become text, and `undefined` values are left out. */
export type DictionaryInit =
  Iterable<readonly [key: string, value: string | number]> | Readonly<Record<string, string | number | undefined>>;

/** FFmpeg folds ASCII letters only. */
const fold = (key: string): string => expectString('key', key).replace(/[A-Z]+/g, (upper) => upper.toLowerCase());

/** Text keys and values in order, as FFmpeg keeps tags: a key keeps its spelling, but is found in any letter case. */
export class Dictionary implements Iterable<[key: string, value: string]> {
  readonly #entries = new Map<string, readonly [key: string, value: string]>();

  constructor(init: DictionaryInit = []) {
    const entries = Symbol.iterator in Object(init) ? init : Object.entries(expectObject('entries', init));
    for (const entry of entries as Iterable<readonly [string, string | number | undefined]>) {
      if (!Array.isArray(entry)) throw invalidArgument('each entry', 'a [key, value] pair', entry);
      if (entry[1] !== undefined) this.set(entry[0], entry[1]);
    }
  }

  /** Reads FFmpeg's `key=value:key=value`, with its quotes and backslashes. */
  static parse(text: string): Dictionary {
    const dictionary = new Dictionary();
    expectString('text', text);
    for (let position = 0; position < text.length; ) {
      const key = readToken(text, position, '=:');
      if (!key.token || text[key.end] !== '=') throw invalidArgument('text', 'key=value pairs joined by ":"', text);
      const value = readToken(text, key.end + 1, ':');
      dictionary.set(key.token, value.token);
      position = value.end + 1;
    }
    return dictionary;
  }

  get size(): number {
    return this.#entries.size;
  }

  get(key: string): string | undefined {
    return this.#entries.get(fold(key))?.[1];
  }

  has(key: string): boolean {
    return this.#entries.has(fold(key));
  }

  set(key: string, value: string | number): this {
    const folded = fold(key);
    this.#entries.set(folded, [key, typeof value === 'number' ? String(value) : expectString(key, value)]);
    return this;
  }

  delete(key: string): boolean {
    return this.#entries.delete(fold(key));
  }

  clear(): void {
    this.#entries.clear();
  }

  *keys(): IterableIterator<string> {
    for (const [key] of this.#entries.values()) yield key;
  }

  *values(): IterableIterator<string> {
    for (const [, value] of this.#entries.values()) yield value;
  }

  *entries(): IterableIterator<[key: string, value: string]> {
    for (const [key, value] of this.#entries.values()) yield [key, value];
  }

  [Symbol.iterator](): IterableIterator<[key: string, value: string]> {
    return this.entries();
  }

  toJSON(): Record<string, string> {
    return Object.fromEntries(this);
  }

  /** The text that `Dictionary.parse` and FFmpeg read. */
  toString(): string {
    return [...this].map((pair) => pair.map((text) => escapeToken(text, '=:')).join('=')).join(':');
  }

  [Symbol.for('nodejs.util.inspect.custom')](): Map<string, string> {
    return new Map(this);
  }
}
