import { unicodeEncodingOf } from './decode.js';

/** FFmpeg's text formats, by how their files start. */
const SIGNATURES = Object.entries({
  webvtt: /^WEBVTT/,
  ass: /^\[Script Info\]/i,
  srt: /^(\d+\s+)?\d+:\d+:\d+[,.]\d+ *--> *\d+:/,
  ffmetadata: /^;FFMETADATA/i,
  concat: /^ffconcat version 1\.0/,
  sami: /^<SAMI>/i,
  microdvd: /^\{\d+\}\{\d*\}/,
  mpl2: /^\[\d+\]\[\d*\]/,
  subviewer: /^(\[INFORMATION\]|\d+:\d+:\d+\.\d+,\d+:\d+:\d+\.\d+)/,
  lrc: /^\[(\d+:\d+[.:]\d+|(ar|ti|al|by|id|offset):[^\]]*)\]/,
});

/** For files with a title or a fault at the top: lines that only one format has. */
const TELLTALES = Object.entries({
  webvtt: /^WEBVTT/m,
  ass: /^[ \t]*\[(Script Info|V4\+? Styles|Events)\]/im,
  srt: /^[ \t]*\d+:\d+[:,.][\d:,.]+[ \t]*-+ ?>[ \t]*\d+:\d/m,
});

/** As much as FFmpeg reads before its first guess, so a slow stream opens no later for it. */
export const HEAD_BYTES = 2048;

const TEXT_EXTENSION = /\.(srt|vtt|ass|ssa|smi|sami|lrc|ffmeta|ffmetadata)$/i;
const MEDIA_EXTENSION =
  /\.(mp4|m4[abv]|mov|3gp|mk[av]|webm|avi|wm[av]|flv|m?ts|m2ts|mpe?g|mxf|og[agv]|opus|mp3|aac|ac3|flac|wav|aiff?|jpe?g|png|gif|webp|avif|heic|m3u8|mpd)$/i;

export const isTextFormat = (name: string): boolean => SIGNATURES.some(([known]) => known === name);
export const hasTextExtension = (path: string): boolean => TEXT_EXTENSION.test(path);
export const hasMediaExtension = (path: string): boolean => MEDIA_EXTENSION.test(path);

/** The text format of a file that starts with these bytes, however it was saved. */
export function textFormatOf(bytes: Buffer, name = ''): string | undefined {
  const head = bytes.subarray(0, HEAD_BYTES);
  const text = asciiOf(head, unicodeEncodingOf(head)).trimStart();
  const marked = SIGNATURES.find(([, signature]) => signature.test(text));
  // Containers hold such lines too, among binary.
  if (marked || (!hasTextExtension(name) && /[^\t\n\r\cZ -\xff]/.test(text))) return marked?.[0];
  const format = TELLTALES.find(([, line]) => line.test(text))?.[0];
  return format === 'srt' && /\.vtt$/i.test(name) ? 'webvtt' : format;
}

/** Enough decoding for signatures, which are ASCII. */
function asciiOf(head: Buffer, encoding: string | undefined): string {
  if (encoding === undefined) return head.toString('latin1');
  if (encoding === 'utf-8') return head.toString('latin1').replace(/^(\xef\xbb\xbf)+/, '');
  const width = encoding.startsWith('utf-16') ? 2 : 4;
  let text = '';
  for (let at = 0; at + width <= head.length; at += width) {
    const unit = encoding.endsWith('le') ? head.readUIntLE(at, width) : head.readUIntBE(at, width);
    if (unit !== 0xfeff) text += unit < 0x80 ? String.fromCharCode(unit) : '?';
  }
  return text;
}
