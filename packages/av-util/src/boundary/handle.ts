import { type Cancel, type LogListener, native } from 'av-native';
import { abortError, callNative, createError, fromNativeError } from '../errors/create.js';
import { AvError, type AvErrorDetails } from '../errors/errors.js';
import type { LogOptions } from '../logging/logging.js';
import type { AbortOptions } from '../options/options.js';
import { abortable, expectSignal, onAbort } from './abort.js';
import type { CallbackFailure } from './callbacks.js';
import { dueTurn } from './fairness.js';
import { logListener, weakListener } from './logs.js';

interface NativeOwner {
  close(): Promise<void>;
}

/** `signal` covers the object's whole life: aborting it closes the object. */
export interface HandleOptions extends LogOptions, AbortOptions {
  /** Named in errors. */
  file?: string | undefined;
  /** Takes the addon's own log lines, in place of `onLog`. */
  listener?: LogListener | undefined;
  /** Where the object's callbacks record what they threw. */
  failure?: CallbackFailure | undefined;
  /** Frees what belongs to the object on the JavaScript side. Runs once, after the native side is freed. */
  onClose?: (() => unknown) | undefined;
}

interface CallOptions extends AbortOptions {
  stream?: number | undefined;
}

const forgetSignal = new FinalizationRegistry<() => void>((stopListening) => stopListening());
let stopsAtExit = false;

/** One native `Owner`, seen from TypeScript. */
export class Handle<Native extends NativeOwner = NativeOwner> {
  readonly #name: string;
  readonly #native: Native;
  readonly #options: HandleOptions;
  readonly #stopListening: (() => void) | undefined;
  #closing: Promise<void> | undefined;

  /** `name` appears in errors, as in "The input is closed". */
  constructor(name: string, options: HandleOptions, create: (onLog: LogListener | undefined) => Native) {
    const { signal, file, failure, onClose } = options;
    const listener = options.listener ?? logListener(options);
    expectSignal(signal);
    stopThreadsAtExit();
    this.#name = name;
    this.#options = { signal, file, failure, onClose, listener };
    this.#native = callNative(() => create(listener && weakListener(listener)), { file });
    if (signal) {
      this.#stopListening = closeOnAbort(signal, new WeakRef(this));
      forgetSignal.register(this, this.#stopListening, this);
    }
  }

  get closed(): boolean {
    return this.#closing !== undefined;
  }

  /** The native object, to pass to another. Throws once it is closed. */
  get native(): Native {
    if (this.closed) throw this.explain(undefined);
    return this.#native;
  }

  /**
   * Makes a call that waits. With a `signal`, aborting rejects at once and sets `cancel`; the object stays usable.
   */
  async call<T>(start: (native: Native, cancel?: Cancel) => Promise<T>, options: CallOptions = {}): Promise<T> {
    const signal = expectSignal(options.signal);
    try {
      const cancel = signal && new (native().Cancel)();
      const result = await abortable(start(this.native, cancel), signal, () => cancel?.cancel());
      await dueTurn();
      return result;
    } catch (thrown) {
      // Made after the `await`, so that V8 gives it the stack of the awaiting callers.
      if (signal?.aborted) throw abortError(signal, { file: this.#options.file });
      throw this.explain(thrown, { stream: options.stream });
    }
  }

  /** Makes a call that does not wait. */
  callSync<T>(call: (native: Native) => T, { stream }: Pick<CallOptions, 'stream'> = {}): T {
    try {
      return call(this.native);
    } catch (thrown) {
      throw this.explain(thrown, { stream });
    }
  }

  /** The error to report for something the addon threw: an abort or a failed callback comes before its effects. */
  explain(thrown: unknown, where: AvErrorDetails = {}): AvError {
    const { signal, failure, file } = this.#options;
    const details = { file, ...where };
    if (signal?.aborted) return abortError(signal, details);
    const failed = failure?.toError(details);
    if (failed) return failed;
    if (this.closed && !(thrown instanceof AvError))
      return createError('closed', `The ${this.#name} is closed`, details);
    return fromNativeError(thrown, details);
  }

  /** Interrupts the running call and fails the queued ones. Resolves once all is freed, and never rejects. */
  close(): Promise<void> {
    this.#closing ??= this.#free();
    return this.#closing;
  }

  async #free(): Promise<void> {
    this.#stopListening?.();
    this.#options.failure?.seal();
    forgetSignal.unregister(this);
    try {
      await this.#native.close();
      await this.#options.onClose?.();
    } catch (thrown) {
      process.emitWarning(`Closing the ${this.#name} failed: ${thrown}`, 'AvWarning');
    }
  }
}

/** A function of its own, so that the listener's scope holds nothing but the weak reference. */
function closeOnAbort(signal: AbortSignal, handle: WeakRef<Handle>): () => void {
  return onAbort(signal, () => void handle.deref()?.close());
}

/** `process.exit()` skips the addon's clean-up hook, and would unload the codecs under running threads. */
function stopThreadsAtExit(): void {
  if (stopsAtExit) return;
  stopsAtExit = true;
  process.once('exit', native().shutDown);
}
