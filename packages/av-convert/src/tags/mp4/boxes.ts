import { createError } from 'av-util/internal';

export interface Box {
  readonly type: string;
  /** A view of the bytes that it was read from. */
  body: Buffer;
}

export const damaged = (): Error => createError('invalid-data', "The sizes of the file's boxes do not add up");

/** The type of the box that starts here, and where its body starts and ends. `room` is the most that it may take. */
export function readHeader(head: Buffer, room: number): { type: string; start: number; end: number } {
  if (head.length < 8) throw damaged();
  const stated = head.readUInt32BE();
  const isLong = stated === 1 && head.length >= 16;
  const [start, end] = isLong ? [16, Number(head.readBigUInt64BE(8))] : [8, stated || room];
  if (end < start || end > room) throw damaged();
  return { type: head.toString('latin1', 4, 8), start, end };
}

/** QuickTime may end a list with four zeroes, which are passed over. */
export function parseBoxes(bytes: Buffer): Box[] {
  const boxes: Box[] = [];
  for (let rest = bytes; rest.length >= 8; ) {
    const { type, start, end } = readHeader(rest, rest.length);
    boxes.push({ type, body: rest.subarray(start, end) });
    rest = rest.subarray(end);
  }
  return boxes;
}

export function uint32(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value, 4 * index);
  return bytes;
}

export function writeBoxes(boxes: readonly Box[]): Buffer {
  return Buffer.concat(boxes.flatMap(({ type, body }) => [uint32(body.length + 8), Buffer.from(type, 'latin1'), body]));
}

/** The boxes at the end of a path of types. */
export function findBoxes(bytes: Buffer, [type, ...rest]: readonly string[]): Box[] {
  const found = parseBoxes(bytes).filter((box) => box.type === type);
  return rest.length === 0 ? found : found.flatMap(({ body }) => findBoxes(body, rest));
}
