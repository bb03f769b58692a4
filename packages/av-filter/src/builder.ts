import { isAbsolute } from 'node:path';
import {
  createError,
  encodeOptionsFor,
  escapeToken,
  expectKnownOptions,
  expectString,
  invalidArgument,
  type OptionPairs,
} from 'av-util/internal';
import { getFilter, listCommonFilterOptions } from './lookup.js';
import type { FilterOptions } from './option-types.js';

interface Parts {
  name: string;
  options: OptionPairs;
  id?: string;
  inputs: readonly string[];
  outputs: readonly string[];
}

/** These open their file as a URL, which would make a protocol of the `a` in `a:b.srt`. */
const OPENS_URLS = ['subtitles', 'movie', 'amovie'];

function expectLabel(name: string, label: unknown): string {
  if (typeof label === 'string' && /^[\p{L}\p{N}_.:-]+$/u.test(label)) return label;
  throw invalidArgument(name, 'a label of letters, digits and _ . : -', label);
}

/** Makes values mean what they say where a filter would read more into them. */
function asLiterals(name: string, options: OptionPairs): OptionPairs {
  if (name === 'drawtext' && !options.some(([key]) => key === 'expansion')) return [...options, ['expansion', 'none']];
  if (!OPENS_URLS.includes(name)) return options;
  return options.map(([key, value]) => {
    const looksLikeUrl = ['filename', 'f'].includes(key) && value.includes(':') && !isAbsolute(value);
    return [key, looksLikeUrl && !value.startsWith('./') ? `./${value}` : value];
  });
}

let create: (parts: Parts) => Filter;

/** One filter with its options, made by `filter()`. It never changes: each method returns a new one. */
export class Filter {
  readonly #parts: Parts;

  static {
    create = (parts) => new Filter(parts);
  }

  private constructor(parts: Parts) {
    if (!Array.isArray(parts?.inputs)) throw createError('invalid-argument', 'Make a Filter with filter()');
    this.#parts = parts;
  }

  get name(): string {
    return this.#parts.name;
  }

  /** Takes its first inputs from these labels: other filters' outputs, or else the graph's inputs. */
  from(...labels: string[]): Filter {
    return new Filter({ ...this.#parts, inputs: labels.map((label) => expectLabel('each input', label)) });
  }

  /** Labels its outputs. Those that no filter takes are the graph's outputs. */
  to(...labels: string[]): Filter {
    return new Filter({ ...this.#parts, outputs: labels.map((label) => expectLabel('each output', label)) });
  }

  /** Names this instance, so that a command can be sent to `name@id` alone. */
  as(id: string): Filter {
    return new Filter({ ...this.#parts, id: expectLabel('id', id) });
  }

  /** FFmpeg's text for it, escaped for the graph parser and then for the option parser. */
  toString(): string {
    const { name, id, options, inputs, outputs } = this.#parts;
    const labels = (list: readonly string[]) => list.map((label) => `[${label}]`).join('');
    const pairs = options.map(([key, value]) => `${key}=${escapeToken(value, ':')}`).join(':');
    return `${labels(inputs)}${name}${id ? `@${id}` : ''}${pairs && `=${escapeToken(pairs, '[],;')}`}${labels(outputs)}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A filter for a graph. Options are values, so nothing needs escaping; a wrong name throws here. */
export function filter<Name extends string>(name: Name, options?: FilterOptions<Name>): Filter {
  const table = [...getFilter(name).options, ...listCommonFilterOptions()];
  const pairs = encodeOptionsFor(options, () => table);
  expectKnownOptions(`filter ${name}`, pairs, table);
  return create({ name, options: asLiterals(name, pairs), inputs: [], outputs: [] });
}

/** Filters that feed each other in turn. A string among them is FFmpeg's text. */
export type FilterChain = readonly (Filter | string)[];

/** FFmpeg's text, one filter, a chain, or several chains joined by labels. */
export type GraphDescription = string | Filter | FilterChain | readonly FilterChain[];

/** FFmpeg's text for a graph, as `-filter_complex` takes it. */
export function graphToString(description: GraphDescription): string {
  const items: readonly unknown[] = Array.isArray(description) ? description : [description];
  const chains = items.every(Array.isArray) ? (items as unknown[][]) : [items];
  if (chains.length === 0 || chains.some((chain) => chain.length === 0)) {
    throw invalidArgument('the graph and each of its chains', 'one or more filters', description);
  }
  return chains.map((chain) => Array.from(chain, itemToString).join(',')).join(';');
}

function itemToString(item: unknown): string {
  if (item instanceof Filter) return item.toString();
  if (typeof item === 'string' && item.trim()) return expectString('the graph', item);
  throw invalidArgument('each part of the graph', "the result of filter() or FFmpeg's text", item);
}
