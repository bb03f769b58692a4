// Side data is a C struct in memory. These types mirror the declarations in FFmpeg's public headers, whose layout is
// fixed within a major version. Reading them here keeps a short or odd buffer from doing any harm.

export interface CType<T> {
  readonly size: number;
  readonly alignment: number;
  read(bytes: Buffer, offset: number): T;
}

function scalar<T>(size: number, read: CType<T>['read'], alignment = size): CType<T> {
  return { size, alignment, read };
}

export const u8 = scalar(1, (bytes, at) => bytes.readUInt8(at));
export const i8 = scalar(1, (bytes, at) => bytes.readInt8(at));
export const u16 = scalar(2, (bytes, at) => bytes.readUInt16LE(at));
export const i16 = scalar(2, (bytes, at) => bytes.readInt16LE(at));
export const u32 = scalar(4, (bytes, at) => bytes.readUInt32LE(at));
export const i32 = scalar(4, (bytes, at) => bytes.readInt32LE(at));
export const u64 = scalar(8, (bytes, at) => bytes.readBigUInt64LE(at));
export const i64 = scalar(8, (bytes, at) => bytes.readBigInt64LE(at));
export const rational = scalar(8, (bytes, at) => `${bytes.readInt32LE(at)}/${bytes.readInt32LE(at + 4)}`, 4);

export function array<T>(item: CType<T>, length: number): CType<T[]> {
  const read = (bytes: Buffer, at: number) =>
    Array.from({ length }, (_, index) => item.read(bytes, at + index * item.size));
  return { size: item.size * length, alignment: item.alignment, read };
}

/** Several fields of one type. */
export function all<T, const Key extends string>(type: CType<T>, ...keys: Key[]): Record<Key, CType<T>> {
  return Object.fromEntries(keys.map((key) => [key, type])) as Record<Key, CType<T>>;
}

type Values<Fields> = { [Key in keyof Fields]: Fields[Key] extends CType<infer T> ? T : never };

const roundUp = (offset: number, alignment: number) => Math.ceil(offset / alignment) * alignment;

export function struct<Fields extends Record<string, CType<unknown>>>(fields: Fields): CType<Values<Fields>> {
  let [size, alignment] = [0, 1];
  const placed = Object.entries(fields).map(([key, type]) => {
    const offset = roundUp(size, type.alignment);
    [size, alignment] = [offset + type.size, Math.max(alignment, type.alignment)];
    return { key, type, offset };
  });
  const read = (bytes: Buffer, at: number) =>
    Object.fromEntries(placed.map(({ key, type, offset }) => [key, type.read(bytes, at + offset)])) as Values<Fields>;
  return { size: roundUp(size, alignment), alignment, read };
}

export type ValueOf<Type> = Type extends CType<infer T> ? T : never;

/** Nothing where the bytes are too few. */
export function decode<T>(type: CType<T>, bytes: Buffer, offset = 0): T | undefined {
  return offset + type.size <= bytes.length ? type.read(bytes, offset) : undefined;
}
