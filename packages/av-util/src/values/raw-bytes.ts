// Tags and names need not be UTF-8. The addon spells each byte that is not as U+10FE00 plus its value.

const BYTE_BASE = 0x10fe00;
const STAND_IN = /([\u{10FE80}-\u{10FEFF}])/u;

export function hasRawBytes(text: string): boolean {
  // Looking for the first half of the pair is much the quicker test.
  return text.includes('\uDBFF') && STAND_IN.test(text);
}

/** The bytes of text from the addon: UTF-8, except where the file's own bytes were not. */
export function rawTextToBytes(text: string): Buffer {
  if (!hasRawBytes(text)) return Buffer.from(text);
  const toPart = (part: string, index: number) =>
    index % 2 ? Buffer.of(part.charCodeAt(1) & 0xff) : Buffer.from(part);
  return Buffer.concat(text.split(STAND_IN).map(toPart));
}

/** Text that reaches FFmpeg as exactly these bytes. */
export function bytesToRawText(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCodePoint(byte < 0x80 ? byte : BYTE_BASE + byte)).join('');
}
