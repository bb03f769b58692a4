import type { Log } from '../common/log.js';
import { bytesOf, type Exact, type Payload, type Ratio, type Tags } from './facts.js';
import { formatQuantity, hexDump, type Unit } from './numbers.js';
import type { Settings } from './settings.js';
import { type Validation, validated } from './validation.js';
import type { Node, Writer } from './writers/writer.js';

interface OpenSection extends Node {
  readonly parent: OpenSection | undefined;
  readonly keys: ReadonlySet<string> | true | undefined;
  /** How many of its children were packets: a mixed list numbers them apart from the rest. */
  packets: number;
}

/** Takes sections and fields, leaves out what was not asked for, and has a writer lay out the rest. */
export class Report {
  readonly settings: Settings;
  readonly #writer: Writer;
  readonly #validation: Validation;
  readonly #log: Log;
  readonly #showsText: boolean;
  readonly #showsUnknown: boolean;
  readonly #wanted = new Map<string, boolean>();
  #node: OpenSection;
  #text: string;

  constructor(settings: Settings, writer: Writer, validation: Validation, log: Log) {
    const { optionalFields } = settings;
    this.settings = settings;
    this.#writer = writer;
    this.#validation = validation;
    this.#log = log;
    // With `never`, ffprobe drops every field that is not an integer, known or not.
    this.#showsText = optionalFields !== 'never';
    this.#showsUnknown = optionalFields === 'always' || (optionalFields === 'auto' && writer.showsUnknown);
    this.#node = this.#child(undefined, 'root', undefined);
    this.#text = writer.open(this.#node);
  }

  /** The text since the last call. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return text;
  }

  wants(id: string): boolean {
    if (!this.#wanted.has(id)) this.#wanted.set(id, this.settings.selection.wants(id));
    return this.#wanted.get(id) === true;
  }

  open(id: string, type?: string): void {
    this.#node = this.#child(this.#node, id, type);
    this.#text += this.#writer.open(this.#node);
  }

  close(): void {
    const { parent, section } = this.#node;
    this.#text += this.#writer.close(this.#node);
    if (!parent) return;
    parent.count++;
    if (section.id === 'packet') parent.packets++;
    this.#node = parent;
  }

  /** Closes what a failure left open, all but the root. */
  unwind(): void {
    while (this.#node.parent) this.close();
  }

  section(id: string, fill: () => void, type?: string): void {
    this.open(id, type);
    fill();
    this.close();
  }

  /** A list with a section for each item. */
  list<T>(
    listId: string,
    itemId: string,
    items: readonly T[],
    fill: (item: T, index: number) => void,
    typeOf?: (item: T) => string,
  ): void {
    this.open(listId);
    for (const [index, item] of items.entries()) this.section(itemId, () => fill(item, index), typeOf?.(item));
    this.close();
  }

  /** `value` is text only where it is too large for a number, and null where it is unknown. */
  integer(key: string, value: Exact | bigint | boolean): void {
    if (value === null) this.text(key, null);
    else if (this.#selects(key)) this.#add(key, String(typeof value === 'boolean' ? Number(value) : value), true);
  }

  /** With no value, `unknown` is printed by the writers that show such fields. */
  text(key: string, value: string | null | undefined, unknown = 'N/A'): void {
    if ((value == null ? this.#showsUnknown : this.#showsText) && this.#selects(key))
      this.#add(key, value ?? unknown, false);
  }

  /** Text that comes from the file, and so may not be UTF-8. */
  foreignText(key: string, value: string): void {
    if (!this.#showsText || !this.#selects(key)) return;
    this.#add(validated(key, this.#validation, this.#log), validated(value, this.#validation, this.#log), false);
  }

  /** Prints the named fields of `values`: numbers as integers, and lists with spaces between their items. */
  fields<T extends object>(values: T, keys: readonly (keyof T & string)[] = Object.keys(values) as never): void {
    for (const key of keys) {
      const value = values[key];
      if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean')
        this.integer(key, value);
      else this.text(key, Array.isArray(value) ? value.join(' ') : String(value));
    }
  }

  quantity(key: string, value: number | null | undefined, unit: Unit): void {
    if (this.#selects(key)) this.text(key, value == null ? value : formatQuantity(value, unit, this.settings.style));
  }

  seconds(key: string, ticks: Exact, timeBase: Ratio): void {
    this.quantity(key, ticks === null ? null : Number(ticks) * (timeBase[0] / timeBase[1]), 's');
  }

  /** A time twice: in ticks, then in seconds. */
  time(key: string, secondsKey: string, ticks: Exact, timeBase: Ratio): void {
    this.integer(key, ticks);
    this.seconds(secondsKey, ticks, timeBase);
  }

  dump(key: string, payload: Payload, bytes: Buffer): void {
    if (this.settings.showsData && this.#selects(key)) this.text(key, hexDump(bytesOf(payload, bytes)));
  }

  hash(key: string, { hash }: Payload): void {
    if (hash !== null) this.text(key, `${this.settings.hash}:${hash}`);
  }

  tags(id: string, tags: Tags): void {
    if (tags.length === 0) return;
    this.open(id);
    for (const [key, value] of tags) this.foreignText(key, value);
    this.close();
  }

  #selects(key: string): boolean {
    const { keys } = this.#node;
    return keys === true || (keys?.has(key.toLowerCase()) ?? false);
  }

  #add(key: string, value: string, isInteger: boolean): void {
    this.#text += this.#writer.field(this.#node, key, value, isInteger);
    this.#node.count++;
  }

  #child(parent: OpenSection | undefined, id: string, type: string | undefined): OpenSection {
    const section = this.settings.selection.section(id);
    const position = !parent ? 0 : id === 'packet' ? parent.packets : parent.count - parent.packets;
    const [keys, depth] = [this.settings.selection.keysOf(section), parent ? parent.depth + 1 : 0];
    return { section, parent, depth, position, type, keys, count: 0, packets: 0, prefix: '' };
  }
}
