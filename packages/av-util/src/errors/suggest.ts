import { distance } from 'fastest-levenshtein';

const LONGEST_NAME = 100;

/** Letter case and word separators are the commonest slips, so they cost nothing. */
const fold = (name: string): string => name.toLowerCase().replace(/[-_\s]/g, '');
const sortedLetters = (name: string): string => [...name].sort().join('');

function cost(wrong: string, candidate: string): number {
  const edits = distance(wrong, candidate);
  if (edits === 2 && sortedLetters(wrong) === sortedLetters(candidate)) return 0.9;
  const contains = wrong.length >= 3 && candidate.includes(wrong);
  return contains ? Math.min(edits, 1 + edits / 100) : edits;
}

/** The known name that `name` was most likely meant to be, if any is close. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wrong = fold(name);
  let nearest: string | undefined;
  let lowest = Math.max(1.5, wrong.length * 0.45);
  for (const candidate of known) {
    const candidateCost = cost(wrong, fold(candidate));
    if (candidateCost < lowest) [nearest, lowest] = [candidate, candidateCost];
  }
  return nearest;
}

/** The end of a message, `. Did you mean "crf"?`, or nothing. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const nearest = nearestName(name, known);
  return nearest === undefined ? '' : `. Did you mean "${nearest}"?`;
}
