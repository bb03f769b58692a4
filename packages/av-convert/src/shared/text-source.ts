import { open } from 'node:fs/promises';
import type { InputSource } from 'av-format';
import { type Chunks, chunksOf, Lookahead, readerOf } from 'av-format/internal';
import { AvError } from 'av-util';
import { abortable, createError } from 'av-util/internal';
import { onFile, pathOf, statOf } from './paths.js';
import type { JobScope } from './scope.js';
import { decodeText, unicodeEncodingOf } from './text.js';

const HEAD_BYTES = 1024;
const MOST_BYTES = 256 << 20;

/** FFmpeg's subtitle formats, by how their files start. */
const SIGNATURES = Object.entries({
  webvtt: /^\s*WEBVTT/,
  ass: /^\s*\[Script Info\]/i,
  sami: /^\s*<SAMI>/i,
  srt: /^\s*(\d+\s+)?\d+:\d+:\d+[,.]\d+ *--> *\d+:/,
  microdvd: /^\s*\{\d+\}\{\d*\}/,
  mpl2: /^\s*\[\d+\]\[\d*\]/,
  subviewer: /^\s*(\[INFORMATION\]|\d+:\d+:\d+\.\d+,\d+:\d+:\d+\.\d+)/,
  lrc: /^\s*\[(\d+:\d+[.:]\d+|(ar|ti|al|by|id|offset):[^\]]*)\]/,
});

function subtitleFormatOf(head: Uint8Array): string | undefined {
  // Signatures are ASCII, so dropping zero bytes is all the decoding that they need.
  const bytes = unicodeEncodingOf(head) ? head.filter((byte) => byte > 0 && byte < 0x80) : head;
  const text = Buffer.from(bytes).toString('latin1');
  return SIGNATURES.find(([, signature]) => signature.test(text))?.[0];
}

/** A source to open, and the format to open it as if it is a subtitle file. */
export interface TextSource {
  source: InputSource;
  format?: string;
}

/** Turns a subtitle file, however it was saved, into clean UTF-8. Any other source is passed on. */
export async function withCleanText(
  scope: JobScope,
  source: InputSource,
  { encoding, input = 0 }: { encoding?: string | undefined; input?: number },
): Promise<TextSource> {
  const file = pathOf(source);
  const streamed = readerOf(source) ? undefined : chunksOf(source);
  const chunks = streamed ?? (await storedChunks(source));
  if (!chunks) return { source };
  scope.defer(() => chunks.release());
  const ahead = new Lookahead(chunks);
  const format = subtitleFormatOf((await scope.wait(reading(ahead.peek(HEAD_BYTES)))).subarray(0, HEAD_BYTES));
  if (!format) return { source: streamed ? resumed(ahead) : source };

  scope.protect(source);
  const bytes = await abortable(reading(ahead.peek(MOST_BYTES + 1)), scope.life.signal);
  if (bytes.length > MOST_BYTES) {
    throw createError('limit-exceeded', `A subtitle file may have at most ${MOST_BYTES} bytes`, { file });
  }
  const decoded = await decodeText(bytes, { encoding, file });
  if (decoded.isGuessed) {
    scope.report.note('changed', 'text-decoded', `The text is not Unicode, and was read as ${decoded.encoding}.`, {
      input,
    });
  }
  const text = decoded.text.trimStart();
  return { source: Buffer.from(`${format === 'webvtt' ? onlyCues(text) : text}\n`), format };
}

/** FFmpeg gives up at the first block that is no cue, and merges a cue that has no blank line before it into the last. */
function onlyCues(webvtt: string): string {
  const cues = webvtt.split(/\n{2,}/).flatMap((block) => {
    const lines = block.split('\n');
    const starts = lines.flatMap((line, index) => (/^[\d:.]+[ \t]*-->/.test(line) ? [index] : []));
    // One line above a block's first times is the cue's name.
    const hasName = starts[0] === 1 && !block.startsWith('WEBVTT');
    return starts.map((start, n) => lines.slice(n === 0 && hasName ? 0 : start, starts[n + 1]).join('\n'));
  });
  return ['WEBVTT', ...cues].join('\n\n');
}

async function reading<T>(work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (cause) {
    if (cause instanceof AvError) throw cause;
    throw createError('io', `The source failed: ${Object(cause).message ?? cause}`, { cause });
  }
}

/** The rest of a stream, with what was looked at in front. */
function resumed(ahead: Lookahead): AsyncIterable<Uint8Array> {
  const iterator: AsyncIterator<Uint8Array> = {
    async next() {
      const value = await ahead.next();
      return value ? { value } : { done: true, value };
    },
    async return(value) {
      ahead.release();
      return { done: true, value };
    },
  };
  return { [Symbol.asyncIterator]: () => iterator };
}

/** Reads a regular file, bytes or a reader from the start, without using it up. */
async function storedChunks(source: InputSource): Promise<Chunks | undefined> {
  const [reader, path] = [readerOf(source), pathOf(source)];
  let position = 0;
  const advance = (bytes: Uint8Array) => {
    position += bytes.length;
    return bytes.length > 0 ? bytes : undefined;
  };
  const length = () => (position === 0 ? HEAD_BYTES : 1 << 20);
  if (reader) {
    const read = async () => advance(await reader.read(position, Math.min(length(), reader.size - position)));
    return { next: async () => (position < reader.size ? read() : undefined), release() {} };
  }
  if (path === undefined || !(await statOf(path))?.isFile()) return undefined;
  const handle = await onFile('read', path, open(path));
  return {
    async next() {
      const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length()), 0, length(), position);
      return advance(buffer.subarray(0, bytesRead));
    },
    release: () => void handle.close().catch(() => {}),
  };
}
