/** Everything that a sequence yields. */
export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** The largest difference between two runs of numbers; infinite if their lengths differ. */
export function largestDifference(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  let largest = actual.length === expected.length ? 0 : Number.POSITIVE_INFINITY;
  for (let index = 0; index < actual.length; index++) {
    largest = Math.max(largest, Math.abs(Number(actual[index]) - Number(expected[index])));
  }
  return largest;
}
