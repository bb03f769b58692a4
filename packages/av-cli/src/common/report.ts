import { closeSync, openSync } from 'node:fs';
import { createError, LOG_LEVELS } from 'av-convert/internal';
import type { Command } from './command.js';
import { parseLevel } from './log-settings.js';
import { DescriptorOutput, writeFailure } from './outputs.js';
import { parsePairs } from './pairs.js';

/** Starts the log file of `-report`, named and filtered as the FFREPORT variable says. */
export function startReport({ tool, args, io, log }: Command): void {
  let template = '%p-%t.log';
  let level: number = Math.max(LOG_LEVELS.debug, log.settings.level);
  // A value such as `1` only asks for a report.
  for (const [key, value] of io.env.FFREPORT?.includes('=') ? parsePairs(io.env.FFREPORT, 'FFREPORT') : []) {
    if (key === 'file') template = value;
    else if (key === 'level') level = parseLevel(value);
    else throw createError('invalid-argument', `Unknown key "${key}" in FFREPORT, which takes file and level`);
  }
  const [date, time] = localTime(new Date());
  const stamp = `${date.replaceAll('-', '')}-${time.replaceAll(':', '')}`;
  const fields: Record<string, string> = { p: tool.name, t: stamp, '%': '%' };
  const file = template.replace(/%(.?)/g, (_, letter: string) => fields[letter] ?? '');
  const descriptor = create(file);
  const output = new DescriptorOutput(descriptor, file);
  log.report = { level, output, close: () => closeSync(descriptor) };
  log.info(`${tool.name} started on ${date} at ${time}\nReport written to "${file}"\nLog level: ${level}`);
  output.write(`Command line:\n${[tool.name, ...args].map(quoted).join(' ')}\n`);
}

function create(file: string): number {
  try {
    return openSync(file, 'w');
  } catch (thrown) {
    throw writeFailure(`the report ${file}`, thrown);
  }
}

function localTime(now: Date): [date: string, time: string] {
  const text = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  return [text.slice(0, 10), text.slice(11, 19)];
}

/** As a shell would take it back. */
function quoted(argument: string): string {
  return /^[\w+,./:@-]+$/.test(argument) ? argument : `"${argument.replace(/["$\\`]/g, '\\$&')}"`;
}
