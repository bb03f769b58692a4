import type { Options } from 'av-util';

export type EncoderOptions<_Name extends string = string> = Options;
export type DecoderOptions<_Name extends string = string> = Options;
export type BitstreamFilterOptions<_Name extends string = string> = Options;
