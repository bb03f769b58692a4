/** One column of letters: each choice is a letter, what it means, and whether it applies. */
export type Column<T> = readonly (readonly [letter: string, meaning: string, applies: (item: T) => boolean])[];

export function lines(rows: readonly string[]): string {
  return rows.map((row) => `${row}\n`).join('');
}

/** An item's letters, such as `DEV.LS`. */
export function letters<T>(columns: readonly Column<T>[], item: T, blank = '.'): string {
  return columns.map((choices) => choices.find(([, , applies]) => applies(item))?.[0] ?? blank).join('');
}

/** A line for each letter, showing its place and its meaning. */
export function legend<T>(columns: readonly Column<T>[], indent: string): string[] {
  return columns.flatMap((choices, index) =>
    choices.map(
      ([letter, meaning]) => `${indent}${letter.padStart(index + 1, '.').padEnd(columns.length, '.')} = ${meaning}`,
    ),
  );
}

/** By code unit, as C compares strings. */
export function compare(first: string, second: string): number {
  return first < second ? -1 : Number(first > second);
}
