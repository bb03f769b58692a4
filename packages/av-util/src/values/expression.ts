import { type NativeExpression, native } from 'av-native';
import { expectObject, expectString, invalidArgument } from '../errors/arguments.js';
import { callNative } from '../errors/create.js';

/** FFmpeg evaluates by recursion, one level for each term. */
const MAX_LENGTH = 2048;

/** An expression runs on the caller's thread and cannot be interrupted, so it must be sure to end soon. */
function expectBounded(source: string): string {
  if (expectString('source', source).length > MAX_LENGTH) {
    throw invalidArgument('source', `at most ${MAX_LENGTH} characters`, source);
  }
  const loops = source.replace(/\s/g, '').match(/(?<![A-Za-z_])(while|root|taylor)(?!\w)[^(]*\(/g) ?? [];
  if (loops.length > 1 || loops[0]?.startsWith('while')) {
    throw invalidArgument('source', 'an expression without while(), and with at most one root() or taylor()', source);
  }
  return source;
}

/** An expression in FFmpeg's arithmetic language, such as `if(gt(w,h), 1280, -2)`, parsed once. */
export class Expression<Variable extends string = string> {
  readonly #native: NativeExpression;
  readonly #variables: Variable[];

  constructor(source: string, variables: readonly Variable[] = []) {
    if (!Array.isArray(variables)) throw invalidArgument('variables', 'an array of names', variables);
    this.#variables = variables.map((name) => {
      if (typeof name === 'string' && /^[A-Za-z_]\w*$/.test(name)) return name as Variable;
      throw invalidArgument('each variable', 'a name of letters, digits and underscores', name);
    });
    this.#native = callNative(() => new (native().NativeExpression)(expectBounded(source), this.#variables));
  }

  /** Parses and evaluates in one go. */
  static evaluate(source: string, values: Readonly<Record<string, number>> = {}): number {
    return new Expression(source, Object.keys(expectObject('values', values))).evaluate(values);
  }

  evaluate(values?: Readonly<Record<Variable, number>>): number {
    const numbers = this.#variables.map((name) => {
      const value = values?.[name];
      if (typeof value !== 'number') throw invalidArgument(`variable ${name}`, 'a number', value);
      return value;
    });
    return callNative(() => this.#native.evaluate(numbers));
  }
}
