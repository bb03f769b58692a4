import type { MediaType, Source } from 'av-util';
import { createError, describeValue, didYouMean, invalidArgument } from 'av-util/internal';

/** A pad's label, or its position among the graph's inputs or outputs. */
export type PadName = string | number;

/** An input or output that the graph's filters leave open. */
export interface GraphPad {
  /** Its label, or else its position. */
  readonly name: PadName;
  readonly type: MediaType;
  /** The filter that it belongs to, with the pad's own name where the filter has several. */
  readonly filter: string;
}

export interface GraphPads {
  readonly inputs: readonly GraphPad[];
  readonly outputs: readonly GraphPad[];
}

export function parsePads(json: string): GraphPads {
  const read = (pads: { label: string | null; type: MediaType; filter: string }[]) =>
    Object.freeze(pads.map(({ label, type, filter }, index) => Object.freeze({ name: label ?? index, type, filter })));
  const { inputs, outputs } = JSON.parse(json);
  return Object.freeze({ inputs: read(inputs), outputs: read(outputs) });
}

const listNames = (pads: readonly GraphPad[]): string => pads.map(({ name }) => name).join(', ') || 'none';

/** The position of a pad. Without a name there must be just one. */
export function findPad(kind: 'input' | 'output', pads: readonly GraphPad[], name: PadName | undefined): number {
  if (name === undefined && pads.length !== 1) {
    throw createError('invalid-argument', `Name an ${kind} of the filter graph. It has: ${listNames(pads)}`);
  }
  const labelled = pads.findIndex((pad) => pad.name === name);
  const index = labelled >= 0 ? labelled : pads.findIndex((_, position) => String(position) === String(name ?? 0));
  if (index >= 0) return index;
  const hint =
    didYouMean(
      String(name),
      pads.map((pad) => String(pad.name)),
    ) || `. It has: ${listNames(pads)}`;
  throw createError('not-found', `The filter graph has no ${kind} ${describeValue(name)}${hint}`);
}

/** One source for a graph with one input, or a source for each input, in order or by name. */
export type GraphSources<T> = Source<T> | readonly Source<T>[] | Readonly<Record<PadName, Source<T>>>;

const isSequence = (value: unknown): boolean =>
  Symbol.asyncIterator in Object(value) || Symbol.iterator in Object(value);

/** Each source with the name that it was given for. */
export function namedSources<T>(sources: GraphSources<T> | undefined): [PadName | undefined, Source<T>][] {
  if (sources === undefined) return [];
  if (typeof sources === 'object' && sources !== null) {
    if (Array.isArray(sources) && isSequence(sources[0])) return [...sources.entries()];
    if (isSequence(sources)) return [[undefined, sources as Source<T>]];
    if ([Object.prototype, null].includes(Object.getPrototypeOf(sources)))
      return Object.entries(sources) as [string, Source<T>][];
  }
  throw invalidArgument('sources', 'a sequence of frames, or an object with one for each input', sources);
}

/** Puts what was given by name in the order of the inputs, each of which must have one. */
export function inInputOrder<T>(inputs: readonly GraphPad[], named: (readonly [PadName | undefined, T])[]): T[] {
  const byIndex = new Map(named.map(([name, value]) => [findPad('input', inputs, name), value]));
  return inputs.map(({ name }, index) => {
    const value = byIndex.get(index);
    if (value !== undefined) return value;
    throw createError('invalid-argument', `Input ${describeValue(name)} of the filter graph has no source`);
  });
}
