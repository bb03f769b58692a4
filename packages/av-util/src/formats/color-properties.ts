import { expectKeys, expectString } from '../errors/arguments.js';

/** `tv` is limited range (16 to 235 in 8 bits), and `pc` is full range. */
export type ColorRange = 'tv' | 'pc';

/** The matrix between RGB and YUV. `smpte170m` and `bt470bg` are both BT.601; `gbr` is RGB itself. */
export type ColorSpace = 'gbr' | 'bt709' | 'smpte170m' | 'bt470bg' | 'bt2020nc' | (string & {});

/** How a picture's numbers are to be read, by FFmpeg's names. What is not tagged is `undefined`. */
export interface ColorProperties {
  readonly range?: ColorRange | undefined;
  readonly space?: ColorSpace | undefined;
  readonly primaries?: 'bt709' | 'bt470bg' | 'smpte170m' | 'bt2020' | 'smpte432' | (string & {}) | undefined;
  readonly transfer?: 'bt709' | 'iec61966-2-1' | 'smpte2084' | 'arib-std-b67' | (string & {}) | undefined;
  readonly chromaLocation?: 'left' | 'center' | 'topleft' | 'top' | 'bottomleft' | 'bottom' | undefined;
}

export function expectColor(color: ColorProperties): ColorProperties {
  expectKeys('color', color, ['range', 'space', 'primaries', 'transfer', 'chromaLocation']);
  for (const [key, value] of Object.entries(color)) if (value !== undefined) expectString(`color.${key}`, value);
  return color;
}

/** Leaves out the nulls by which the addon says "not tagged". */
export function colorFromNative(color: Record<string, string | null>): ColorProperties {
  return Object.freeze(Object.fromEntries(Object.entries(color).filter(([, value]) => value !== null)));
}
