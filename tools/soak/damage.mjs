import fc from 'fast-check';

/** Uniform from 0 up to 1, which fast-check's doubles are not. */
export const share = fc.noBias(fc.nat(999_999)).map((millionths) => millionths / 1e6);

/** Headers and indexes lie at the ends of a file, and steer far more than a byte of a picture does. */
const place = fc.oneof(
  share,
  share.map((at) => at ** 4),
  share.map((at) => 0.999_999 * (1 - at ** 4)),
);

const EXTREME_NUMBERS = ['00000000', 'ffffffff', '7fffffff', '80000000', 'ffffff7f', '00000001', '0000ffff'];

/** Each returns new bytes, damaged from `at` on. */
const KINDS = {
  truncate: (bytes, at) => bytes.subarray(0, at),
  flip: (bytes, at, size) => Buffer.from(bytes).fill(bytes[at] ^ (1 << (size % 8)), at, Math.min(at + 1, bytes.length)),
  zero: (bytes, at, size) => Buffer.from(bytes).fill(0, at, Math.min(at + size, bytes.length)),
  remove: (bytes, at, size) => Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + size)]),
  repeat: (bytes, at, size) => Buffer.concat([bytes.subarray(0, at + size), bytes.subarray(at)]),
  reverse: (bytes, at, size) => overwrite(bytes, at, Buffer.from(bytes.subarray(at, at + size)).reverse()),
  extreme: (bytes, at, size) =>
    overwrite(bytes, at, Buffer.from(EXTREME_NUMBERS[size % EXTREME_NUMBERS.length], 'hex')),
};

function overwrite(bytes, at, patch) {
  const copy = Buffer.from(bytes);
  patch.copy(copy, at);
  return copy;
}

const injury = fc.record({
  kind: fc.constantFrom(...Object.keys(KINDS)),
  place,
  size: fc.integer({ min: 1, max: 600 }),
});

export const injuries = fc.array(injury, { minLength: 1, maxLength: 4 });

export function damage(whole, list) {
  return list.reduce(
    (bytes, { kind, place, size }) => KINDS[kind](bytes, Math.floor(place * bytes.length), size),
    whole,
  );
}
