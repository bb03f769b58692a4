/** How far, in seconds, one stream may run ahead of another. */
const LONGEST_LEAD = 2;
/** A stream that makes no progress for this long, in milliseconds, may be waiting for the others. */
const PATIENCE = 3000;

interface Runner {
  time: number;
  isStalled: boolean;
}

/**
 * Keeps streams that are written at the same time abreast. Sound is made much faster than pictures, and would
 * otherwise fill memory or be stored far from its pictures.
 */
export class Pacer {
  readonly #runners = new Set<Runner>();
  readonly #waiting = new Set<() => void>();

  /** `reach` reports a stream's progress, and resolves when it may go on. */
  join(): { reach(time: number | undefined): Promise<void>; leave(): void } {
    const runner = { time: Number.NEGATIVE_INFINITY, isStalled: false };
    this.#runners.add(runner);
    return {
      reach: (time) => this.#reach(runner, time),
      leave: () => {
        this.#runners.delete(runner);
        this.#wake();
      },
    };
  }

  /** Lets all go on for good. */
  release(): void {
    this.#runners.clear();
    this.#wake();
  }

  async #reach(runner: Runner, time = runner.time): Promise<void> {
    Object.assign(runner, { time, isStalled: false });
    this.#wake();
    for (;;) {
      const behind = [...this.#runners].filter((other) => !other.isStalled && other.time < time - LONGEST_LEAD);
      if (behind.length === 0 || !this.#runners.has(runner)) return;
      if (await this.#progress()) continue;
      for (const other of behind) other.isStalled = true;
    }
  }

  /** Whether any stream moved in time. */
  #progress(): Promise<boolean> {
    return new Promise((resolve) => {
      const settle = (hasMoved = true) => {
        clearTimeout(timer);
        this.#waiting.delete(settle);
        resolve(hasMoved);
      };
      const timer = setTimeout(settle, PATIENCE, false);
      this.#waiting.add(settle);
    });
  }

  #wake(): void {
    for (const settle of [...this.#waiting]) settle();
  }
}
