// The subtitles and ass filters open their files themselves, so one that they would misread is replaced by a clean copy.

import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  cleanText,
  createError,
  escapeToken,
  expectWholeText,
  loadTextFile,
  localPathOf,
  readToken,
} from 'av-convert/internal';
import { textOptionsOf, warnOfText } from '../../common/text.js';
import type { Context } from './context.js';

/** A filter's labels and name, up to its options. */
const HEAD = /\s*(?:\[[^\]]*\]\s*)*([^=,;[]*)=?/y;
const TAIL = /(?:\[[^\]]*\]\s*)*[,;]?/y;
const KEY = /\s*([\w./-]+)\s*=/y;

type Option = [key: string | undefined, value: string];

/** Each command's graphs by their text. A complex one is needed twice, and should be warned of once. */
const made = new WeakMap<Context, Map<string, string>>();

function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

/** The text to run in place of a graph's own. The plan keeps that, since the copies end with the command. */
export async function withCleanSubtitles(context: Context, graph: string): Promise<string> {
  if (!/\b(subtitles|ass)\b/.test(graph)) return graph;
  const known = made.get(context) ?? new Map<string, string>();
  made.set(context, known);
  const text = known.get(graph) ?? (await rewrite(context, graph));
  known.set(graph, text);
  return text;
}

async function rewrite(context: Context, graph: string): Promise<string> {
  let text = '';
  for (let position = 0; position < graph.length; ) {
    const [head = '', label = ''] = matchAt(HEAD, graph, position) ?? [];
    const [name = ''] = label.trim().split('@');
    const start = position + head.length;
    const { token, end } = readToken(graph, start, '[],;');
    const options =
      name === 'subtitles' || name === 'ass' ? await cleanOptions(context, name, readOptions(token)) : undefined;
    const next = Math.max(end + (matchAt(TAIL, graph, end)?.[0].length ?? 0), position + 1);
    text += options
      ? `${head}${escapeToken(writeOptions(options), '[],;')}${graph.slice(end, next)}`
      : graph.slice(position, next);
    position = next;
  }
  return text;
}

function readOptions(text: string): Option[] {
  const options: Option[] = [];
  for (let position = 0; position < text.length; ) {
    const [prefix = '', key] = matchAt(KEY, text, position) ?? [];
    const { token, end } = readToken(text, position + prefix.length, ':');
    options.push([key, token]);
    position = end + 1;
  }
  return options;
}

function writeOptions(options: readonly Option[]): string {
  return options.map(([key, value]) => `${key === undefined ? '' : `${key}=`}${escapeToken(value, ':=')}`).join(':');
}

/** Nothing where the filter reads its file right by itself. */
async function cleanOptions(context: Context, filter: string, options: Option[]): Promise<Option[] | undefined> {
  const { command, globals } = context;
  const named = options.findLast(([key], at) => key === 'filename' || key === 'f' || (key === undefined && at === 0));
  const path = named && (filter === 'ass' ? named[1] : localPathOf(named[1]));
  const loaded = path === undefined ? undefined : await loadTextFile(path, { file: path });
  if (!named || !loaded) return undefined;
  const file = named[1];
  const keepsCodePage = options.some(([key]) => key === 'charenc');
  const { bytes, report } = cleanText(loaded, {
    ...textOptionsOf(command),
    file,
    keepsCodePage,
    // libass reads this file, and knows no UTF-16.
    needsUtf8: filter === 'ass',
  });
  if (report.unclear) throw report.unclear;
  warnOfText(command, file, report);
  if (globals.flag('xerror')) expectWholeText(report, file);
  const needsCodePage = ([key]: Option) => key !== 'charenc' || report.encoding === undefined;
  if (bytes === loaded.bytes && options.every(needsCodePage)) return undefined;
  const copy = await writeCopy(context, bytes, file);
  return options.filter(needsCodePage).map((option) => (option === named ? [option[0], copy] : option));
}

async function writeCopy({ cleanUps }: Context, bytes: Buffer, file: string): Promise<string> {
  try {
    const folder = await mkdtemp(join(tmpdir(), 'av-toolkit-'));
    cleanUps.push(() => rm(folder, { recursive: true, force: true }));
    await writeFile(join(folder, 'subtitles'), bytes);
    return join(folder, 'subtitles');
  } catch (cause) {
    throw createError('io', `Cannot store a clean copy of ${file}: ${Object(cause).message}`, { cause });
  }
}
