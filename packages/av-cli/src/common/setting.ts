import {
  type AvError,
  createError,
  type Fraction,
  parseFrameRate,
  parseMicroseconds,
  parseNumber,
  parseSize,
  Rational,
} from 'av-convert/internal';

export function usageError(message: string): AvError {
  return createError('invalid-argument', message);
}

/** One use of an option. Its value is checked when a planner reads it. */
export class Setting {
  /** Whether a planner has looked at it. Those that none has are reported. */
  isRead = false;

  constructor(
    /** Its row's name, or the name that FFmpeg's libraries know. */
    readonly name: string,
    /** What followed the first colon. */
    readonly specifier: string,
    readonly value: string,
    /** As the user wrote it, with its dash. */
    readonly typed: string,
  ) {}

  invalid(expected: string): AvError {
    return usageError(`Invalid value '${this.value}' for ${this.typed}: expected ${expected}`);
  }

  get isOn(): boolean {
    return this.value !== '0';
  }

  /** In microseconds. */
  time(text = this.value): number {
    return this.#parse('a time such as 90, 1:30 or 200ms', () => {
      const microseconds = Number(parseMicroseconds(text));
      return Number.isSafeInteger(microseconds) ? microseconds : undefined;
    });
  }

  number(): number {
    return this.#parse('a number', () => parseNumber(this.value));
  }

  integer(min = -(2 ** 31), max = 2 ** 31 - 1): number {
    const value = this.number();
    if (!Number.isInteger(value)) throw this.invalid('a whole number');
    if (value < min || value > max) throw this.invalid(`a number from ${min} to ${max}`);
    return value;
  }

  frameRate(): Fraction {
    return this.#parse('a rate such as 25, 30000/1001 or ntsc', () => toFraction(parseFrameRate(this.value)));
  }

  /** A decimal becomes the nearest fraction whose terms are at most `limit`. */
  ratio(limit = 2 ** 31 - 1): Fraction {
    return this.#parse('a ratio above 0, such as 16:9 or 1.5', () => {
      const exact = Rational.from(this.value);
      const ratio = Math.max(exact.num, exact.den) > limit ? Rational.approximate(exact.toNumber(), limit) : exact;
      return ratio.num > 0 ? toFraction(ratio) : undefined;
    });
  }

  size(): [width: number, height: number] {
    const { width, height } = this.#parse('a size such as 1280x720 or hd720', () => parseSize(this.value));
    return [width, height];
  }

  /** A number, or four characters. */
  tag(): number {
    if (/^(0x[\da-f]+|\d+)$/i.test(this.value)) return this.integer(0, 2 ** 32 - 1);
    const bytes = Buffer.alloc(4);
    bytes.write(this.value, 'latin1');
    return bytes.readUInt32LE();
  }

  choice<Value>(choices: Readonly<Record<string, Value>>): Value {
    const key = this.value.toLowerCase();
    if (Object.hasOwn(choices, key)) return choices[key] as Value;
    const names = Object.keys(choices).filter((name) => !/^-?\d/.test(name));
    throw this.invalid(`one of ${(names.length > 0 ? names : Object.keys(choices)).join(', ')}`);
  }

  #parse<Value>(expected: string, parse: () => Value | undefined): Value {
    let value: Value | undefined;
    try {
      value = parse();
    } catch {}
    if (value === undefined) throw this.invalid(expected);
    return value;
  }
}

export function toFraction({ num, den }: Rational): Fraction {
  return [num, den];
}

/** Settings in the order given, of which the last of a name wins. */
export class Settings {
  constructor(
    readonly list: Setting[] = [],
    private readonly applies: (setting: Setting) => boolean = () => true,
  ) {}

  all(name: string): Setting[] {
    const found = this.list.filter((setting) => setting.name === name && this.applies(setting));
    for (const setting of found) setting.isRead = true;
    return found;
  }

  get(name: string): Setting | undefined {
    return this.all(name).at(-1);
  }

  flag(name: string, otherwise = false): boolean {
    return this.get(name)?.isOn ?? otherwise;
  }

  /** Those whose specifier selects a stream. */
  forStream(selects: (specifier: string) => boolean): Settings {
    return new Settings(this.list, ({ specifier }) => selects(specifier));
  }
}
