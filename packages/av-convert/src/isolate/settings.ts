import { totalmem } from 'node:os';
import { expectInteger, expectKeys, invalidArgument } from 'av-util/internal';

const LEAST_MEMORY = 64 * 2 ** 20;
const MOST_BY_DEFAULT = 16 * 2 ** 30;

/** The memory cap in bytes, for an `isolate` that is not `false`. */
export function memoryCapOf(isolate: unknown = true): number {
  if (isolate !== true && (typeof isolate !== 'object' || isolate === null)) {
    throw invalidArgument('isolate', 'true, false or { maxMemory }', isolate);
  }
  const settings: { maxMemory?: number } = isolate === true ? {} : isolate;
  const { maxMemory = defaultCap() } = expectKeys('isolate', settings, ['maxMemory']);
  if (maxMemory === Number.POSITIVE_INFINITY) return maxMemory;
  return expectInteger('isolate.maxMemory, in bytes,', maxMemory, LEAST_MEMORY, Number.MAX_SAFE_INTEGER);
}

function defaultCap(): number {
  const available = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.max(LEAST_MEMORY, Math.min(Math.floor(available / 2), MOST_BY_DEFAULT));
}
