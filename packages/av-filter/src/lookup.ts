import type { MediaType, OptionInfo } from 'av-util';
import { expectString, native, parseOptionTable, unknownName } from 'av-util/internal';

/** `timeline` means that the filter takes the option `enable`. Dynamic pads depend on its options. */
export type FilterFlag = 'dynamicInputs' | 'dynamicOutputs' | 'sliceThreads' | 'metadataOnly' | 'timeline';

export interface FilterPadInfo {
  readonly name: string;
  readonly type: MediaType;
}

export interface FilterInfo {
  readonly name: string;
  readonly description: string;
  readonly flags: readonly FilterFlag[];
  readonly inputs: readonly FilterPadInfo[];
  readonly outputs: readonly FilterPadInfo[];
  /** Its own options, read on first use. It takes those of `listCommonFilterOptions()` too. */
  readonly options: readonly OptionInfo[];
}

const known = new Map<string, FilterInfo>();
let commonOptions: readonly OptionInfo[] | undefined;

function toFilterInfo(filter: Omit<FilterInfo, 'options'>): FilterInfo {
  let options: OptionInfo[] | undefined;
  return {
    ...filter,
    description: filter.description ?? '',
    get options() {
      options ??= parseOptionTable(native().filterOptions(filter.name));
      return options;
    },
  };
}

export function listFilters(): FilterInfo[] {
  return JSON.parse(native().filters()).map(toFilterInfo);
}

export function findFilter(name: string): FilterInfo | undefined {
  if (!known.has(expectString('name', name))) {
    const filter = JSON.parse(native().filterNamed(name));
    if (filter) known.set(name, Object.freeze(toFilterInfo(filter)));
  }
  return known.get(name);
}

/** Like `findFilter`, but throws an error that suggests the nearest name. */
export function getFilter(name: string): FilterInfo {
  const filter = findFilter(name);
  if (filter) return filter;
  throw unknownName(
    'filter',
    name,
    listFilters().map((other) => other.name),
  );
}

/** The options that all filters share, such as `enable` and `threads`. */
export function listCommonFilterOptions(): readonly OptionInfo[] {
  commonOptions ??= Object.freeze(parseOptionTable(native().commonFilterOptions()));
  return commonOptions;
}
