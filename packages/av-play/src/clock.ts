const wallTime = (): number => performance.now() / 1000;

/** A device reports its place in steps. Errors below this many seconds are evened out, not jumped. */
const JITTER = 0.03;

/** The place in the media, in seconds. */
export class Clock {
  #time: number;
  #since: number | undefined;

  constructor(time: number) {
    this.#time = time;
  }

  get now(): number {
    return this.#since === undefined ? this.#time : this.#time + wallTime() - this.#since;
  }

  set now(time: number) {
    this.#time = time;
    if (this.#since !== undefined) this.#since = wallTime();
  }

  get isRunning(): boolean {
    return this.#since !== undefined;
  }

  set isRunning(isRunning: boolean) {
    this.#time = this.now;
    this.#since = isRunning ? wallTime() : undefined;
  }

  follow(time: number): void {
    const error = time - this.now;
    this.now += Math.abs(error) > JITTER ? error : error / 8;
  }
}
