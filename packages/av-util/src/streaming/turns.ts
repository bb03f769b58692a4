import { availableParallelism } from 'node:os';

/** Work that never waits for I/O gains nothing from more threads than cores, and each call would get its own. */
let freeTurns = availableParallelism() + 1;
const waiting: (() => void)[] = [];

/** Runs `work` once a core is free: at once, before this returns, if one is. */
export async function whenCoreIsFree<T>(work: () => Promise<T>): Promise<T> {
  if (freeTurns > 0) freeTurns--;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else freeTurns++;
  }
}
