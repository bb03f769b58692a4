/**
 * How TypeScript meets the addon. The Rust half is crates/av-node/src/runtime.
 *
 * - `Handle` wraps one native owner: its calls, errors, logs, signal and closing.
 * - `Resource` is the public base class, with `close()` and `using`.
 * - `BatchSequence` makes an async iterator of a native batch call; `batchesOf` reads any iterable in batches.
 * - `answering` wraps a function that a native thread calls and waits for.
 *
 * ```ts
 * export class Thing extends Resource {
 *   readonly #handle: Handle<NativeThing>;
 *
 *   constructor(options: HandleOptions) {
 *     const handle = new Handle('thing', options, (onLog) => new (native().NativeThing)('{}', onLog));
 *     super(handle);
 *     this.#handle = handle;
 *   }
 *
 *   work({ signal }: AbortOptions = {}): Promise<string> {
 *     return this.#handle.call((thing) => thing.work(), { signal });
 *   }
 * }
 * ```
 */
export { abortable, expectSignal, onAbort } from './abort.js';
export { type Batch, BatchSequence, type BatchSource, batchesOf } from './batches.js';
export { answering, CallbackFailure } from './callbacks.js';
export { Handle, type HandleOptions } from './handle.js';
export { logListener } from './logs.js';
export { Resource } from './resource.js';
