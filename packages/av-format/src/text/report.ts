import type { LogOptions } from 'av-util';
import { createError, LOG_LEVELS, logListener } from 'av-util/internal';
import type { TextReport } from './clean.js';

/** Throws the first damage in a text file. */
export function expectWholeText(text: TextReport | undefined, file: string | undefined): void {
  const [first] = text?.damage ?? [];
  if (first === undefined) return;
  throw createError('invalid-data', `${file === undefined ? 'The text' : `'${file}'`} is damaged. ${first}`, { file });
}

/** Logs what was guessed or found damaged in a text file. With `strict`, damage is an error. */
export function reportText(
  { text, file }: { text?: TextReport | undefined; file: string | undefined },
  options: LogOptions & { strict?: boolean | undefined },
): TextReport | undefined {
  if (!text) return undefined;
  if (options.strict) expectWholeText(text, file);
  const listener = logListener(options);
  if (listener && listener.level >= LOG_LEVELS.warning) {
    const guess = text.isGuessed ? [`The text is not Unicode, and was read as ${text.encoding}`] : [];
    const lines = [...guess, ...text.damage].map((line) => ({
      level: LOG_LEVELS.warning,
      source: text.format,
      text: line,
    }));
    listener.deliver(JSON.stringify(lines));
  }
  return text;
}
