export { Filter, type FilterChain, filter, type GraphDescription, graphToString } from './builder.js';
export { FilterGraph, type FilterGraphSettings, type GraphOutput } from './graph.js';
export {
  type FilterFlag,
  type FilterInfo,
  type FilterPadInfo,
  findFilter,
  getFilter,
  listCommonFilterOptions,
  listFilters,
} from './lookup.js';
export type { FilterOptions } from './option-types.js';
export type { GraphPad, GraphPads, GraphSources, PadName } from './pads.js';
