import '../boundary/resource.js';
import { invalidArgument } from '../errors/arguments.js';
import { createError } from '../errors/create.js';
import { Rational, type RationalLike, toPositiveRational } from '../time/rational.js';
import { toSeconds, toTimestamp } from '../time/rescale.js';

/** What the addon's frames and packets have in common. */
export interface NativeTimed {
  pts(): bigint | null;
  setPts(pts?: bigint): void;
  duration(): bigint;
  setDuration(duration: bigint): void;
  timeBase(): [number, number] | null;
  setTimeBase(num: number, den: number, rescale: boolean): void;
  close(): void;
}

/** When a new frame or packet is shown, and for how long. */
export interface TimingInit {
  pts?: bigint | number | undefined;
  duration?: bigint | number | undefined;
  /** The seconds in one tick of `pts` and `duration`. */
  timeBase?: RationalLike | undefined;
}

export const TIMING_KEYS = ['pts', 'duration', 'timeBase'];

/** The addon's object behind a frame or packet. Throws once it is closed. */
export let nativeOf: <Native extends NativeTimed>(item: Timed) => Native;

/** Neighbours in a stream share a time base, so it is made once. */
let lastTimeBase = new Rational(1);

/** The base of frames and packets: a place in time, and memory that `close()`, `using` or the collector frees. */
export abstract class Timed implements Disposable {
  #native: NativeTimed | undefined;

  static {
    nativeOf = <Native>(item: Timed) => item.#open as Native;
  }

  protected constructor(native: unknown) {
    if (typeof Object(native).setTimeBase !== 'function') {
      throw createError('invalid-argument', `Make a ${new.target.name} with ${new.target.name}.from()`);
    }
    this.#native = native as NativeTimed;
  }

  get #open(): NativeTimed {
    if (this.#native) return this.#native;
    throw createError('closed', `The ${this.constructor.name} is closed`);
  }

  /** When it is shown, in ticks of `timeBase`. */
  get pts(): bigint | undefined {
    return this.#open.pts() ?? undefined;
  }

  set pts(pts: bigint | number | undefined) {
    this.#open.setPts(pts === undefined ? undefined : toTimestamp('pts', pts));
  }

  /** In ticks of `timeBase`; 0 where it is unknown. */
  get duration(): bigint {
    return this.#open.duration();
  }

  set duration(duration: bigint | number) {
    const ticks = toTimestamp('duration', duration);
    if (ticks < 0n) throw invalidArgument('duration', '0 or more ticks', duration);
    this.#open.setDuration(ticks);
  }

  /** The seconds in one tick. Setting it leaves the timestamps as they are; `rescale` converts them. */
  get timeBase(): Rational | undefined {
    const terms = this.#open.timeBase();
    if (!terms) return undefined;
    if (terms[0] !== lastTimeBase.num || terms[1] !== lastTimeBase.den) lastTimeBase = new Rational(...terms);
    return lastTimeBase;
  }

  set timeBase(timeBase: RationalLike) {
    const { num, den } = toPositiveRational('timeBase', timeBase);
    this.#open.setTimeBase(num, den, false);
  }

  /** `pts` in seconds. */
  get time(): number | undefined {
    const { pts, timeBase } = this;
    return pts === undefined || timeBase === undefined ? undefined : toSeconds(pts, timeBase);
  }

  get closed(): boolean {
    return this.#native === undefined;
  }

  /** Converts the timestamps to another time base, in place. */
  rescale(timeBase: RationalLike): this {
    const { num, den } = toPositiveRational('timeBase', timeBase);
    if (!this.timeBase)
      throw createError('invalid-state', `The ${this.constructor.name} has no time base to convert from`);
    this.#open.setTimeBase(num, den, true);
    return this;
  }

  /** Lets go of the memory now. Arrays that were taken from it stay valid. Closing again does nothing. */
  close(): void {
    this.#native?.close();
    this.#native = undefined;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** Shows the properties, which are all getters, but not the data. */
  [Symbol.for('nodejs.util.inspect.custom')](_: number, options: object, inspect: (...args: unknown[]) => string) {
    const shown: Record<string, unknown> = {};
    for (let layer = Object.getPrototypeOf(this); layer !== Object.prototype; layer = Object.getPrototypeOf(layer)) {
      for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(layer))) {
        if (get && !this.closed && !['planes', 'data', 'sideData', 'closed'].includes(name))
          shown[name] = get.call(this);
      }
    }
    return `${this.constructor.name} ${this.closed ? '(closed)' : inspect(shown, options)}`;
  }
}

export function applyTiming<T extends Timed>(item: T, { pts, duration, timeBase }: TimingInit): T {
  if (timeBase !== undefined) item.timeBase = timeBase;
  if (pts !== undefined) item.pts = pts;
  if (duration !== undefined) item.duration = duration;
  return item;
}
