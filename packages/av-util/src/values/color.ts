import { native } from 'av-native';
import { expectString, invalidArgument } from '../errors/arguments.js';
import { didYouMean } from '../errors/suggest.js';

/** Each part runs from 0 to 255. */
export type Rgba = [red: number, green: number, blue: number, alpha: number];

/** Reads a colour as filters do: `'SkyBlue'`, `'#ff8000'`, `'0x00ff0080'`, `'black@0.5'`. */
export function parseColor(color: string): Rgba {
  const rgba = native().colorToRgba(expectString('color', color));
  if (rgba) return rgba as Rgba;
  const hint = didYouMean(color, listColorNames());
  throw invalidArgument('color', 'a colour such as "red", "#ff8000" or "black@0.5"', color, hint);
}

export function listColorNames(): string[] {
  return native().colorNames();
}
