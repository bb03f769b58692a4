// Stands between a source and FFmpeg, and puts a text file into the form that FFmpeg reads best.

import { bytesToRawText, type CallbackFailure, type OptionPairs } from 'av-util/internal';
import { protocolOf } from '../formats/protocols.js';
import type { SourceOptions } from '../input/open-source.js';
import type { InputSource } from '../input/source.js';
import { Lookahead } from '../io/chunks.js';
import { cleanText, type TextOptions, type TextReport } from './clean.js';
import { expectEncoding } from './decode.js';
import { downloadText, isTextLocation } from './download.js';
import { textFormatOf } from './formats.js';
import { type LoadedText, type LoadOptions, loadTextFile, loadTextStream } from './load.js';

export type { TextOptions, TextReport };

/** What the addon asks of a source first, so that looking at its start costs no further read. */
const FIRST_READ = 64 << 10;
const LATER_READS = 2 << 20;

interface Connection {
  /** With `text`, the addon reads that in place of the file's own bytes. */
  request: { kind: 'url' | 'path'; target: string; text?: string } | { kind: 'callback'; size?: number };
  read?(position: number, length: number): unknown;
}

interface Settings {
  format: string | undefined;
  options: OptionPairs;
}

interface Surroundings extends SourceOptions, TextOptions {
  source: InputSource;
  file: string | undefined;
  failure: CallbackFailure;
}

export interface TextConnection extends Connection {
  text?: TextReport;
  /** To the settings that it is opened with. */
  changes?: Partial<Settings>;
}

/** Any source that is not a text file is passed on, with nothing of it used up. */
export async function withCleanText(
  plain: Connection,
  settings: Settings,
  around: Surroundings,
): Promise<TextConnection> {
  const { request } = plain;
  const wanted = { ...around, format: settings.format };
  expectEncoding(around.textEncodingOption ?? 'textEncoding', around.textEncoding);
  if (request.kind === 'callback') return await fromCallback(plain, request.size, wanted, around);

  const path = request.kind === 'path' ? request.target : localPathOf(request.target);
  const loaded = path === undefined ? undefined : await loadTextFile(path, wanted);
  if (path !== undefined && loaded) {
    const { bytes, report: text } = cleanText(loaded, around);
    if (bytes === loaded.bytes || (bytes.equals(loaded.bytes) && loaded.format === 'concat')) return { ...plain, text };
    const changes = { format: loaded.format };
    if (loaded.format !== 'concat') return { ...served(bytes), text, changes };
    // A list keeps its name, from which its entries are found.
    const list = text.encoding === undefined ? bytesToRawText(bytes) : bytes.toString();
    return { request: { kind: 'path', target: path, text: list }, text, changes };
  }
  if (!(await isTextLocation(path ?? request.target, path !== undefined, settings, around))) return plain;
  const { bytes, options } = await downloadText(around.source, settings.options, around);
  const format = settings.format ?? textFormatOf(bytes, request.target);
  const connection = format === undefined ? served(bytes) : cleaned({ bytes, format }, around);
  return { ...connection, changes: { format, options } };
}

/** The file that FFmpeg would open for a URL, if it would open one. */
export function localPathOf(url: string): string | undefined {
  if (protocolOf(url) !== 'file') return undefined;
  const path = url.replace(/^file:/, '');
  return /^[^/]{2,}:/.test(path) ? `./${path}` : path;
}

async function fromCallback(
  plain: Connection,
  size: number | undefined,
  wanted: LoadOptions,
  around: Surroundings,
): Promise<TextConnection> {
  const read = async (position: number, length: number) => {
    try {
      return (await plain.read?.(position, length)) as Uint8Array | undefined;
    } catch (thrown) {
      around.failure.record(thrown);
      throw thrown;
    }
  };
  let position = 0;
  const ahead = new Lookahead({
    release() {},
    async next() {
      const length = Math.min(position === 0 ? FIRST_READ : LATER_READS, (size ?? Infinity) - position);
      const bytes = length > 0 ? await read(position, length) : undefined;
      position += bytes?.length ?? 0;
      return bytes;
    },
  });
  const loaded = await loadTextStream(ahead, wanted);
  if (loaded) return cleaned(loaded, around);
  if (position === 0) return plain;
  let isFirst = true;
  return {
    request: plain.request,
    read(from, length) {
      const isSeen = isFirst && (size === undefined || from === 0);
      isFirst = false;
      return isSeen ? ahead.next() : plain.read?.(from, length);
    },
  };
}

function cleaned(loaded: LoadedText, around: Surroundings): TextConnection {
  const { bytes, report } = cleanText(loaded, around);
  return { ...served(bytes), text: report, changes: { format: loaded.format } };
}

function served(bytes: Buffer): Connection {
  return {
    request: { kind: 'callback', size: bytes.length },
    read: (position, length) => bytes.subarray(position, position + length),
  };
}
