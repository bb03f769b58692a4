import { isAbsolute, relative } from 'node:path';
import type { JobResult } from 'av-convert';
import { paint, printable, table, withUnit } from './terminal.js';

const MOST_FILES_NAMED = 4;

function shortPath(file: string): string {
  if (!isAbsolute(file)) return printable(file);
  const near = relative('.', file);
  return printable(near.startsWith('..') || isAbsolute(near) ? file : near);
}

function headline({ files, size, stopped, plans }: JobResult): string {
  if (plans) return 'Nothing was written. This is what would be done:';
  if (stopped && files.length === 0 && size === undefined) return 'Stopped before anything was written';
  const names = files.length > MOST_FILES_NAMED ? `${files.length} files` : files.map(shortPath).join(', ');
  const amount = size === undefined || files.length > 1 ? '' : ` (${withUnit(size, 'B')})`;
  return `${stopped ? 'Stopped early. ' : ''}Wrote ${names || 'the output'}${amount}`;
}

function chunkLine({ chunks = [] }: JobResult): string[] {
  const video = chunks.filter(({ type }) => type === 'video');
  if (video.length === 0) return [];
  const reused = video.filter((chunk) => chunk.reused).length;
  return [`  ${video.length} ${video.length === 1 ? 'chunk' : 'chunks'}${reused > 0 ? `, ${reused} reused` : ''}`];
}

/** What a job did, for people. */
export function summarize(result: JobResult, stream: NodeJS.WriteStream): string {
  const hasManyInputs = result.streams.some(({ input }) => input > 0);
  const label = (input = 0, index?: number) => `#${hasManyInputs ? `${input}:` : ''}${index}`;
  const rows = result.streams.map(({ input, stream, type, codec, action, encoder, message }) => [
    label(input, stream),
    type,
    codec ?? 'unknown',
    encoder ? `${action} (${encoder})` : action,
    printable(message),
  ]);
  const notes = result.notes.map(({ kind, input, stream: index, message }) => {
    const place = index === undefined ? '' : `${label(input, index)}: `;
    return `  ${paint(stream, kind === 'changed' ? 'dim' : 'yellow', `${kind}:`)} ${place}${printable(message)}`;
  });
  return `${[paint(stream, 'bold', headline(result)), ...table(rows), ...chunkLine(result), ...notes].join('\n')}\n`;
}
