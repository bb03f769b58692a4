import type { Options } from 'av-util';

export type FilterOptions<_Name extends string = string> = Options;
