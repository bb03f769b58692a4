import type { TextOptions, TextReport } from 'av-convert/internal';
import type { Command } from './index.js';

export const TEXT_ENCODING_HELP = 'the code page of subtitles and other text files that are not Unicode';

/** The value of `-text_encoding`. It is looked for ahead of the rest, since an option before it may name a file. */
export function textEncodingOf({ args }: Pick<Command, 'args'>): string | undefined {
  const at = args.lastIndexOf('-text_encoding');
  return at < 0 ? undefined : args[at + 1];
}

/** How FFmpeg's tools read a text file: as they always have, unless that would go wrong. */
export function textOptionsOf(command: Pick<Command, 'args'>): TextOptions {
  return { repairsOnly: true, textEncoding: textEncodingOf(command), textEncodingOption: '-text_encoding' };
}

export function warnOfRepairs({ log }: Pick<Command, 'log'>, file: string, repairs: readonly string[]): void {
  if (repairs.length === 0) return;
  log.warning(`${file} has ${repairs.join(' and ')}. It is read all the same, though FFmpeg's own tools may not`);
}

export function warnOfText(command: Pick<Command, 'log'>, file: string, text: TextReport): void {
  warnOfRepairs(command, file, text.repairs);
  // Where FFmpeg would have gone wrong too, a script that hides warnings should still hear of it.
  const level = text.repairs.length > 0 ? 'error' : 'warning';
  for (const message of text.damage) command.log[level](`${file}: ${message}`);
}
