import { native } from 'av-native';
import { expectBoolean, expectInteger, expectKeys, expectOneOf } from '../errors/arguments.js';
import { type ColorProperties, expectColor } from '../formats/color-properties.js';
import { getPixelFormat, type PixelFormat } from '../formats/pixel-formats.js';
import type { Options } from '../options/options.js';
import { parseOptionTable, withOptions } from '../options/tables.js';

// biome-ignore format: a table
const ALGORITHMS = [
  'fast_bilinear', 'bilinear', 'bicubic', 'experimental', 'neighbor', 'area', 'bicublin', 'gauss', 'sinc', 'lanczos',
  'spline',
] as const;

export type ScalingAlgorithm = (typeof ALGORITHMS)[number];

/** What a picture is to become. Whatever is left out stays as it is. */
export interface PictureSettings {
  format?: PixelFormat | undefined;
  /** Given only one side, the other keeps the proportions. */
  width?: number | undefined;
  height?: number | undefined;
  /** The range and matrix of a YUV result. From RGB, the default is limited-range BT.601. */
  color?: Pick<ColorProperties, 'range' | 'space'> | undefined;
}

export interface ScalingSettings extends PictureSettings {
  /** The default is `bicubic`. */
  algorithm?: ScalingAlgorithm | undefined;
  /** Rounds exactly and interpolates chroma, which is several times slower. */
  accurate?: boolean | undefined;
}

export const PICTURE_KEYS = ['format', 'width', 'height', 'color'];
export const SCALING_KEYS = [...PICTURE_KEYS, 'algorithm', 'accurate'];

/** The checked fields of Rust's `ScalerSettings`, but for its options. */
export function toNativePicture({ format, width, height, color = {} }: PictureSettings): object {
  return {
    format: format === undefined ? undefined : getPixelFormat(format).name,
    width: width === undefined ? undefined : expectInteger('width', width, 1),
    height: height === undefined ? undefined : expectInteger('height', height, 1),
    ...expectColor(expectKeys('color', color, ['range', 'space'])),
  };
}

/** Hands `apply` the JSON of Rust's `ScalerSettings`. */
export function withScaling<T>(
  settings: ScalingSettings & { options?: Options | undefined },
  apply: (json: string) => T,
): T {
  const { algorithm = 'bicubic', accurate = false } = settings;
  const accuracy = expectBoolean('accurate', accurate) ? '+accurate_rnd+full_chroma_int+full_chroma_inp' : '';
  const flags = ['sws_flags', expectOneOf('algorithm', algorithm, ALGORITHMS) + accuracy];
  const picture = toNativePicture(settings);
  const table = () => parseOptionTable(native().scalerOptions());
  return withOptions('the scaler', settings.options, table, (pairs) =>
    apply(JSON.stringify({ ...picture, options: [flags, ...pairs] })),
  );
}
