import type { Lender } from './lender.js';

export type Options = Record<string, unknown>;

/** Where a function's sources and destinations are. */
export interface Shape {
  optionsAt: number;
  lend(lender: Lender, args: unknown[], options: Options): [...unknown[], Options];
}

const each = (list: unknown, change: (item: unknown) => unknown) => (Array.isArray(list) ? list.map(change) : list);

export const READS: Shape = { optionsAt: 1, lend: (lender, [from], options) => [lender.source(from), options] };

export const WRITES: Shape = {
  optionsAt: 2,
  lend: (lender, [from, to], options) => [lender.source(from), lender.destination(to), options],
};

export const JOINS: Shape = {
  optionsAt: 2,
  lend: (lender, [from, to], options) => [each(from, lender.source), lender.destination(to), options],
};

export const CONVERTS: Shape = {
  optionsAt: 2,
  lend(lender, args, { subtitles: given, ...options }) {
    const lendFile = (settings: unknown) => {
      const { source } = Object(settings);
      return source === undefined ? settings : { ...Object(settings), source: lender.source(source) };
    };
    const subtitles = Array.isArray(given) ? given.map(lendFile) : lendFile(given);
    return WRITES.lend(lender, args, { ...options, subtitles });
  },
};

export const RUNS_PLAN: Shape = {
  optionsAt: 1,
  lend(lender, [plan], options) {
    each(Object(plan).inputs, (input) => lender.named(Object(input).source, 0));
    each(Object(plan).outputs, (output) => lender.named(Object(output).destination, 1));
    const [inputs, outputs] = [each(options.inputs, lender.source), each(options.outputs, lender.destination)];
    return [plan, { ...options, inputs, outputs }];
  },
};

export const RUNS_PIECE: Shape = {
  optionsAt: 3,
  lend: (lender, [piece, ...places], options) => [piece, ...WRITES.lend(lender, places, options)],
};

export const JOINS_PIECES: Shape = {
  optionsAt: 3,
  lend(lender, [split, records, places], options) {
    const given = Object(places);
    const [source, destination, lent] = CONVERTS.lend(lender, [given.source, given.destination], options);
    const open = async (...piece: unknown[]) => lender.source(await given.open(...piece));
    return [split, records, { source, destination, open }, lent as Options];
  },
};
