import type { OptionsIn } from 'av-util/internal';
// `npm run setup` and `npm run dev:addon` write this file, from the linked FFmpeg.
import type { Filters } from './generated/options.js';

/** The options of the filter `Name`, and those that all filters share. An unknown name takes any. */
export type FilterOptions<Name extends string = string> = OptionsIn<Filters, Name>;
