// The strings inside ID3v2 frames.

export type Version = 3 | 4;

const [LATIN1, UTF16, UTF16_BE, UTF8] = [0, 1, 2, 3];

/**
 * What follows the encoding byte in each frame that has one: `t` is a string in that encoding, `l` one in Latin-1, a
 * digit that many bytes, `*` strings to the end, and `b` bytes to the end.
 */
const LAYOUTS: Record<string, string> = {
  COMM: '3t*',
  USLT: '3t*',
  USER: '3*',
  TXXX: 't*',
  WXXX: 'tb',
  APIC: 'l1tb',
  GEOB: 'lttb',
  IPLS: '*',
};

export const layoutOf = (id: string): string | undefined => LAYOUTS[id] ?? (id.startsWith('T') ? '*' : undefined);

export type Field = string | Buffer;

function decode(bytes: Buffer, encoding: number): string {
  if (encoding !== UTF16 && encoding !== UTF16_BE) return bytes.toString(encoding === UTF8 ? 'utf8' : 'latin1');
  const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const isBigEndian = encoding === UTF16_BE || (even[0] === 0xfe && even[1] === 0xff);
  return (isBigEndian ? even.swap16() : even).toString('utf16le').replace(/^\ufeff/, '');
}

/** A frame's fields. Those that a damaged frame lacks are empty. */
export function readFields(id: string, body: Buffer): Field[] {
  const [encoding = LATIN1] = body;
  let at = 1;
  const take = (length: number, skip = 0) => {
    at += length + skip;
    return body.subarray(at - length - skip, at - skip);
  };
  const string = (kind: number) => {
    const unit = kind === UTF16 || kind === UTF16_BE ? 2 : 1;
    let end = at;
    while (end < body.length && (body[end] || body[end + unit - 1])) end += unit;
    return decode(take(end - at, unit), kind);
  };
  return [...(layoutOf(id) ?? '')].flatMap((kind): Field[] => {
    if (kind === 't' || kind === 'l') return [string(kind === 't' ? encoding : LATIN1)];
    if (kind !== '*') return [take(kind === 'b' ? body.length : Number(kind))];
    const values = [string(encoding)];
    while (at < body.length) values.push(string(encoding));
    return values.filter((value, index) => index === 0 || value !== '');
  });
}

export function writeFields(id: string, fields: readonly Field[], version: Version): Buffer {
  const layout = layoutOf(id) ?? '';
  const isAscii = fields.every((field) => typeof field !== 'string' || /^[\0-\x7f]*$/.test(field));
  const encoding = isAscii ? LATIN1 : version === 4 ? UTF8 : UTF16;
  const string = (text: string) =>
    encoding === UTF16 ? Buffer.from(`\ufeff${text}\0`, 'utf16le') : Buffer.from(`${text}\0`);
  const parts = [...layout].map((kind, index) => {
    const field = fields[index] ?? '';
    if (kind === 'l') return Buffer.from(`${field}\0`, 'latin1');
    if (kind !== '*') return typeof field === 'string' ? string(field) : field;
    const values = fields.slice(index).map(String);
    // Version 2.3 has one value to a frame.
    const strings = (version === 3 && id !== 'IPLS' ? [values.join('/')] : values).map(string);
    return Buffer.concat(strings).subarray(0, encoding === UTF16 ? -2 : -1);
  });
  return Buffer.concat([Buffer.of(encoding), ...parts]);
}
