import { Dictionary } from 'av-util';
import {
  bytesToRawText,
  createError,
  describeValue,
  expectString,
  hasRawBytes,
  invalidArgument,
  rawTextToBytes,
} from 'av-util/internal';

type Tags = Iterable<readonly [string, string]>;

/** Converts tags between a container's bytes and text. */
export interface TagCoding {
  read(tags: Tags): Dictionary;
  write(tags: Tags): [string, string][];
}

const UTF8: TagCoding = {
  read: (tags) => new Dictionary(tags),
  write: (tags) => Array.from(tags, ([key, value]) => [key, value]),
};

export async function tagCoding(encoding: string | undefined): Promise<TagCoding> {
  if (encoding === undefined) return UTF8;
  expectString('metadataEncoding', encoding);
  const { default: iconv } = await import('iconv-lite');
  // Tags are C strings, so an encoding that uses zero bytes cannot be stored.
  if (!iconv.encodingExists(encoding) || iconv.encode('a', encoding).length !== 1) {
    throw invalidArgument('metadataEncoding', 'an encoding such as "windows-1252" or "shift_jis"', encoding);
  }
  // FFmpeg has converted the tags that state their encoding, so only those that are not UTF-8 are in this one.
  const decode = (text: string) => (hasRawBytes(text) ? iconv.decode(rawTextToBytes(text), encoding) : text);
  const encode = (text: string) => {
    const bytes = iconv.encode(decode(text), encoding);
    if (iconv.decode(bytes, encoding) !== decode(text)) {
      throw createError('invalid-argument', `The tag ${describeValue(text)} cannot be written in ${encoding}`);
    }
    return bytesToRawText(bytes);
  };
  return {
    read: (tags) => new Dictionary(Array.from(tags, ([key, value]) => [decode(key), decode(value)] as const)),
    write: (tags) => Array.from(tags, ([key, value]) => [encode(key), encode(value)]),
  };
}
