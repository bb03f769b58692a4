// Carries arguments, results and errors between two processes, where structured cloning would lose their class.

import { types } from 'node:util';
import { Filter } from 'av-filter';
import { AvError, type AvErrorCode, Dictionary, Rational } from 'av-util';
import { createError } from 'av-util/internal';
import type { Packed } from './protocol.js';

const DEEPEST = 64;
const MOST_CAUSES = 8;

/** A stream that stays with the parent, as the functions that work it. */
export class LentStream {
  readonly direction: 'source' | 'destination';
  readonly functions: object;

  constructor(direction: LentStream['direction'], functions: object) {
    this.direction = direction;
    this.functions = functions;
  }
}

interface ErrorParts {
  isOurs: boolean;
  message: string;
  log: readonly string[] | undefined;
  fields: Record<string, unknown>;
  cause: Packed;
}

type Parcel =
  | ['clone', unknown]
  | ['array', Packed[]]
  | ['object', [string, Packed][]]
  | ['url', string]
  | ['rational', number, number]
  | ['dictionary', [string, string][]]
  | ['stream', LentStream['direction'], Packed]
  | ['function', number]
  | ['error', number, ErrorParts]
  | ['returned', number];

/** What the child needs to use the parent's functions and streams. */
export interface Borrower {
  call(target: number, args: unknown[]): Promise<unknown>;
  stream(direction: LentStream['direction'], functions: never): unknown;
}

/** One side of one job. Functions and errors stay where they are, so an error that comes back is the very same. */
export class Courier {
  readonly #borrower: Borrower | undefined;
  readonly #held: unknown[] = [];
  readonly #standIns = new WeakMap<object, number>();

  constructor(borrower?: Borrower) {
    this.#borrower = borrower;
  }

  held(id: number): unknown {
    return this.#held[id];
  }

  isStandIn(value: unknown): value is Error {
    return this.#standIns.has(Object(value));
  }

  pack(value: unknown, depth = 0): Packed {
    if (typeof value === 'symbol' || depth > DEEPEST) {
      const problem = typeof value === 'symbol' ? 'a symbol' : 'a value that holds itself or is nested too deeply';
      throw createError('invalid-argument', `An isolated job cannot take ${problem}`);
    }
    if (Object(value) !== value) return value;
    if (value instanceof Filter) return value.toString();
    return value instanceof Error ? this.packThrown(value) : this.#parcel(value as object, depth + 1);
  }

  /** Anything can be thrown. The other side gets an Error that says the same. */
  packThrown(thrown: unknown, depth = 0): Packed {
    const id = this.#standIns.get(Object(thrown));
    if (id !== undefined) return ['returned', id] satisfies Parcel;
    const error = thrown instanceof Error ? thrown : new Error(describe(thrown));
    const isPlain = ([, value]: [string, unknown]) => ['string', 'number', 'boolean'].includes(typeof value);
    const parts: ErrorParts = {
      isOurs: error instanceof AvError,
      message: String(error.message),
      log: error instanceof AvError ? error.log : undefined,
      fields: Object.fromEntries(Object.entries({ ...error, name: error.name, stack: error.stack }).filter(isPlain)),
      cause: error.cause === undefined || depth >= MOST_CAUSES ? undefined : this.packThrown(error.cause, depth + 1),
    };
    return ['error', this.#hold(thrown), parts] satisfies Parcel;
  }

  unpack(packed: Packed): unknown {
    if (!Array.isArray(packed)) return packed;
    const parcel = packed as Parcel;
    switch (parcel[0]) {
      case 'clone':
        return parcel[1];
      case 'array':
        return parcel[1].map((item) => this.unpack(item));
      case 'object':
        return Object.fromEntries(parcel[1].map(([key, item]) => [key, this.unpack(item)]));
      case 'url':
        return new URL(parcel[1]);
      case 'rational':
        return new Rational(parcel[1], parcel[2]);
      case 'dictionary':
        return new Dictionary(parcel[1]);
      case 'stream':
        return this.#borrower?.stream(parcel[1], this.unpack(parcel[2]) as never);
      case 'function':
        return (...args: unknown[]) => this.#borrower?.call(parcel[1], args);
      case 'error':
        return this.#standIn(parcel[1], parcel[2]);
      case 'returned':
        return this.#held[parcel[1]];
    }
  }

  #parcel(value: object, depth: number): Parcel {
    if (typeof value === 'function') return ['function', this.#hold(value)];
    if (Array.isArray(value)) return ['array', value.map((item) => this.pack(item, depth))];
    if (ArrayBuffer.isView(value) || types.isArrayBuffer(value) || types.isDate(value)) return ['clone', value];
    if (value instanceof URL) return ['url', value.href];
    if (value instanceof Rational) return ['rational', value.num, value.den];
    if (value instanceof Dictionary) return ['dictionary', [...value]];
    if (value instanceof LentStream) return ['stream', value.direction, this.pack(value.functions, depth)];
    if (types.isMap(value) || types.isSet(value) || types.isPromise(value)) {
      // Copied as an object it would look empty, and be taken for the defaults.
      throw createError('invalid-argument', `An isolated job cannot take a ${value.constructor.name}`);
    }
    return ['object', Object.entries(value).map(([key, item]): [string, Packed] => [key, this.pack(item, depth)])];
  }

  #hold(value: unknown): number {
    return this.#held.push(value) - 1;
  }

  #standIn(id: number, { isOurs, message, log, fields, cause: packedCause }: ErrorParts): Error {
    const cause = packedCause === undefined ? undefined : { cause: this.unpack(packedCause) };
    const error = isOurs
      ? createError(fields.code as AvErrorCode, message, { log, ...cause })
      : new Error(message, cause);
    this.#standIns.set(error, id);
    return Object.assign(error, fields);
  }
}

function describe(thrown: unknown): string {
  try {
    return String(Object(thrown).message ?? thrown);
  } catch {
    return 'Something that has no text was thrown';
  }
}
