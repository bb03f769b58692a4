import { expectInteger, invalidArgument } from 'av-util/internal';

/** A container's code for a codec: four characters such as `hvc1`, or a number. */
export type CodecTag = string | number;

export function tagToNumber(tag: CodecTag | undefined): number | undefined {
  if (typeof tag !== 'string') return tag === undefined ? undefined : expectInteger('tag', tag, 0, 2 ** 32 - 1);
  if (!/^[ -~]{4}$/.test(tag)) throw invalidArgument('tag', 'four ASCII characters or a number', tag);
  return Buffer.from(tag).readUInt32LE();
}

export function tagFromNumber(tag: number): CodecTag | undefined {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(tag);
  const text = bytes.toString('latin1');
  return /^[ -~]{4}$/.test(text) ? text : tag || undefined;
}
