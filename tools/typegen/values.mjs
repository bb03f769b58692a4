// The type of an option's value, as a list of alternatives. It follows what av-util's `encodeOptionValue` can spell.

export const PRELUDE = `import type { Dictionary, Rational } from 'av-util';

/** A number, or text that starts as one: \`'64k'\`, \`'2MiB'\`, \`'1/3'\`. */
type Numeric = number | bigint | \`\${number}\${string}\`;
type Text = string | number | Rational | readonly (string | number)[];
type Pairs = string | Dictionary | Readonly<Record<string, string | number | undefined>>;
type Signed<Flag extends string> = Flag | \`+\${Flag}\` | \`-\${Flag}\`;
/** A list such as \`['a', '-b']\`, or FFmpeg's text for it, \`'+a-b'\`. */
type Flags<Flag extends string> = readonly Signed<Flag>[] | Signed<Flag> | \`\${Signed<Flag>}\${'+' | '-'}\${string}\` | number;
`;

const NUMBERS = ['int', 'uint', 'int64', 'uint64', 'double', 'float'];

const PLAIN = {
  boolean: ['boolean', "'auto'", '-1', '0', '1'],
  rational: ['number', 'string', 'Rational'],
  videoRate: ['number', 'string', 'Rational'],
  duration: ['number', 'string'],
  binary: ['Uint8Array', 'string'],
  dictionary: ['Pairs'],
  imageSize: ['string'],
  color: ['string'],
  pixelFormat: ['string'],
  sampleFormat: ['string'],
};

/** Text options that hold `key=value` pairs, or HTTP's header lines. */
const HOLDS_PAIRS = /^headers$|(params|opts|options)$/;

export function valueTypes({ name, type, min, max, constants, isOpenEnded }) {
  const named = constants.map((constant) => JSON.stringify(constant.name));
  if (type === 'flags') return named.length > 0 ? [`Flags<${[...new Set(named)].join(' | ')}>`] : ['Numeric'];
  if (!NUMBERS.includes(type)) return PLAIN[type] ?? (HOLDS_PAIRS.test(name) ? ['Text', 'Pairs'] : ['Text']);
  if (isOpenEnded) return [...named, 'number', '(string & {})'];
  const isSwitch = type === 'int' && max === 1 && (min === 0 || min === -1);
  // A named value such as `'2pass'` starts like a number, so `Numeric` would let its misspellings through.
  return [
    ...named,
    ...(named.length > 0 ? ['number', `\`\${number}\``] : ['Numeric']),
    ...(isSwitch ? ['boolean'] : []),
  ];
}

/** Such as "From 0 to 51.", where the bounds say more than the C type's own. */
export function describeRange({ type, min, max }) {
  if (!NUMBERS.includes(type) && type !== 'rational') return undefined;
  const [low, high] = [min, max].map((bound) => (bound === null || Math.abs(bound) >= 2 ** 31 - 2 ? undefined : bound));
  if (low !== undefined && high !== undefined) return `From ${low} to ${high}.`;
  if (low !== undefined) return `At least ${low}.`;
  return high === undefined ? undefined : `At most ${high}.`;
}

/** The default as a user would write it. */
export function describeDefault({ type, constants, default: text }) {
  if (text === null || text === '') return undefined;
  if (type === 'boolean') return { '-1': "'auto'", 0: 'false' }[text] ?? 'true';
  if (type === 'duration') return String(Number(text) / 1e6);
  if (type === 'flags') {
    const set = constants.filter(({ value }) => value > 0 && (BigInt(text) & BigInt(value)) === BigInt(value));
    return JSON.stringify(set.map(({ name }) => name));
  }
  if (!NUMBERS.includes(type) && type !== 'rational') return JSON.stringify(text);
  const constant = constants.find(({ value }) => value === Number(text));
  return constant ? JSON.stringify(constant.name) : String(Number(text));
}
