import { isUtf8 } from 'node:buffer';
import { open, readFile, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { bytesToRawText, createError, rawTextToBytes, readToken } from 'av-util/internal';
import type { Lookahead } from '../io/chunks.js';
import type { UntrustedOptions } from '../untrusted/settings.js';
import { HEAD_BYTES, hasMediaExtension, isTextFormat, textFormatOf } from './formats.js';

const MOST_LINES_SEARCHED = 100_000;
const BYTES_FOR_EACH_LINE = 64;

export interface LoadOptions extends UntrustedOptions {
  /** FFmpeg's name, if the caller has chosen one. */
  format?: string | undefined;
  /** Named in errors. */
  file?: string | undefined;
}

export interface LoadedText {
  readonly bytes: Buffer;
  readonly format: string;
  /** Whether its bytes must stay as they are. */
  readonly keepsCodePage?: boolean;
}

function mostBytes({ untrusted }: LoadOptions): number {
  return (untrusted ? 16 : 256) << 20;
}

export function expectTextSize(size: number, options: LoadOptions): void {
  const most = mostBytes(options);
  if (size > most) {
    throw createError('limit-exceeded', `A text file may have at most ${most} bytes`, { file: options.file });
  }
}

/** Each line takes time on the calling thread, so a file may not be all line ends. */
export function expectTextLines(bytes: Buffer, options: LoadOptions): void {
  const [most, { file }] = [mostBytes(options) / BYTES_FOR_EACH_LINE, options];
  for (const lineEnd of bytes.length > most ? [0x0a, 0x0d] : []) {
    let count = 0;
    for (let at = 0; at < bytes.length; at++) if (bytes[at] === lineEnd) count++;
    if (count > most) throw createError('limit-exceeded', `A text file may have at most ${most} lines`, { file });
  }
}

/** The whole of a regular file, if it is in a text format. One that cannot be read is left for FFmpeg to report. */
export async function loadTextFile(path: string, options: LoadOptions): Promise<LoadedText | undefined> {
  if (options.format === undefined ? hasMediaExtension(path) : !isTextFormat(options.format)) return undefined;
  const name = rawTextToBytes(path);
  // Merely opening a pipe would disturb its writer.
  const facts = await stat(name).catch(() => undefined);
  if (!facts?.isFile()) return undefined;
  if (facts.size === 0 && options.format === undefined && /\.(srt|ass|ssa|ffconcat|ffmeta|txt)$/i.test(path)) {
    throw createError('invalid-data', `Cannot open '${options.file ?? path}': The file is empty`, {
      file: options.file,
    });
  }
  const head = options.format === undefined ? await headOf(name).catch(() => undefined) : undefined;
  const format = options.format ?? (head && textFormatOf(head, path));
  if (format === undefined) return undefined;
  expectTextSize(facts.size, options);
  const bytes = await readFile(name).catch(() => undefined);
  if (!bytes) return undefined;
  const mayLook = format === 'concat' && !options.untrusted;
  return { bytes, format, keepsCodePage: mayLook && (await namesFilesInCodePage(path, bytes)) };
}

/** On Unix a file's name may itself be in a code page, and a list that finds it so is right as it is. */
async function namesFilesInCodePage(path: string, list: Buffer): Promise<boolean> {
  if (isUtf8(list)) return false;
  const lines = list.toString('latin1').split(/[\r\n]/, MOST_LINES_SEARCHED);
  const line = lines.find((text) => /^[ \t]*file[ \t].*[\x80-\xff]/.test(text));
  if (line === undefined) return false;
  const { token } = readToken(line, line.indexOf('file') + 'file'.length, ' \t');
  const name = resolve(dirname(path), bytesToRawText(Buffer.from(token, 'latin1')));
  return (await stat(rawTextToBytes(name)).catch(() => undefined)) !== undefined;
}

async function headOf(path: Buffer): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(HEAD_BYTES), 0, HEAD_BYTES, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** The whole of a stream, if it is in a text format. Whatever was read stays in `stream`. */
export async function loadTextStream(stream: Lookahead, options: LoadOptions): Promise<LoadedText | undefined> {
  if (options.format !== undefined && !isTextFormat(options.format)) return undefined;
  const format = options.format ?? textFormatOf(await stream.peek(HEAD_BYTES));
  if (format === undefined) return undefined;
  const bytes = await stream.peek(mostBytes(options) + 1);
  expectTextSize(bytes.length, options);
  return { bytes, format };
}
