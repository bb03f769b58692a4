import { invalidArgument } from '../errors/arguments.js';
import { abortError } from '../errors/create.js';

/** One real listener per signal, so that sharing a signal among many objects raises no leak warning. */
const listeners = new WeakMap<AbortSignal, Set<() => void>>();

/** Checks a caller's signal, and throws if it is aborted already. */
export function expectSignal(signal: AbortSignal | undefined): AbortSignal | undefined {
  if (signal === undefined) return undefined;
  if (typeof signal?.addEventListener !== 'function') throw invalidArgument('signal', 'an AbortSignal', signal);
  if (signal.aborted) throw abortError(signal);
  return signal;
}

/** Calls `listener` when `signal` aborts, until the returned function is called. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal === undefined) return () => {};
  const waiting = listeners.get(signal) ?? listenTo(signal);
  const entry = () => listener();
  waiting.add(entry);
  return () => void waiting.delete(entry);
}

function listenTo(signal: AbortSignal): Set<() => void> {
  const waiting = new Set<() => void>();
  listeners.set(signal, waiting);
  const notify = () => {
    for (const listener of waiting) listener();
    waiting.clear();
  };
  signal.addEventListener('abort', notify, { once: true });
  return waiting;
}

/** Settles as `promise` does, but rejects as soon as `signal` aborts. `cancel` should then end the work. */
export function abortable<T>(promise: Promise<T>, signal: AbortSignal | undefined, cancel?: () => void): Promise<T> {
  if (signal === undefined) return promise;
  return new Promise((resolve, reject) => {
    const abort = () => {
      cancel?.();
      reject(abortError(signal));
    };
    promise.then(resolve, reject).finally(onAbort(signal, abort));
    if (signal.aborted) abort();
  });
}
