import { invalidArgument } from '../errors/arguments.js';
import { type Rational, type RationalLike, toPositiveRational } from '../time/rational.js';

const NAMED_RATES = new Map([
  ['ntsc', '30000/1001'],
  ['qntsc', '30000/1001'],
  ['sntsc', '30000/1001'],
  ['pal', '25'],
  ['qpal', '25'],
  ['spal', '25'],
  ['film', '24'],
  ['ntsc-film', '24000/1001'],
]);

/** Reads `25`, `'29.97'`, `'30000/1001'` or a name such as `'ntsc'`. `name` is the argument's name in an error. */
export function parseFrameRate(rate: RationalLike, name = 'frameRate'): Rational {
  const named = typeof rate === 'string' ? NAMED_RATES.get(rate.trim().toLowerCase()) : undefined;
  try {
    return toPositiveRational(name, named ?? rate);
  } catch {
    throw invalidArgument(name, 'a rate above 0 such as 25, "30000/1001" or "ntsc"', rate);
  }
}
