// Node before 20.4 lacks these symbols. Compilers fall back on the same registered ones.
for (const name of ['dispose', 'asyncDispose']) {
  if (!(name in Symbol)) Object.defineProperty(Symbol, name, { value: Symbol.for(`Symbol.${name}`) });
}

interface Closable {
  readonly closed: boolean;
  close(): Promise<void>;
}

/** Something native. Free it with `close()`, `using` or `await using`; otherwise the garbage collector does. */
export abstract class Resource implements Disposable, AsyncDisposable {
  readonly #handle: Closable;

  protected constructor(handle: Closable) {
    this.#handle = handle;
  }

  get closed(): boolean {
    return this.#handle.closed;
  }

  /** Ends unfinished calls with an error, and resolves once everything is freed. Closing again does nothing. */
  close(): Promise<void> {
    return this.#handle.close();
  }

  [Symbol.dispose](): void {
    void this.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
