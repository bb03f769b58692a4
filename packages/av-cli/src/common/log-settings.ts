import { createError, didYouMean, LOG_LEVELS } from 'av-convert/internal';

/** What `-loglevel` sets. */
export interface LogSettings {
  /** FFmpeg's number for the least severe level that is printed. */
  readonly level: number;
  readonly foldsRepeats: boolean;
  readonly showsLevel: boolean;
}

export const DEFAULT_LOG_SETTINGS: LogSettings = { level: LOG_LEVELS.info, foldsRepeats: true, showsLevel: false };

/** Applies a value of `-loglevel`, such as `error`, `24`, `repeat+level+verbose` or `+level`. */
export function parseLogSettings(value: string, current: LogSettings): LogSettings {
  const [flags = ''] = /^(?:[+-]?(?:repeat|level))*/.exec(value) ?? [];
  // Flags that start without a sign replace the earlier ones.
  let { foldsRepeats, showsLevel } = /^[a-z]/.test(flags) ? { foldsRepeats: false, showsLevel: false } : current;
  for (const [, sign, flag] of flags.matchAll(/([+-]?)(repeat|level)/g)) {
    if (flag === 'repeat') foldsRepeats = sign === '-';
    else showsLevel = sign !== '-';
  }
  const name = value.slice(flags.length).replace(/^\+/, '');
  return { foldsRepeats, showsLevel, level: name === '' ? current.level : parseLevel(name) };
}

export function parseLevel(name: string): number {
  if (Object.hasOwn(LOG_LEVELS, name)) return LOG_LEVELS[name as keyof typeof LOG_LEVELS];
  if (/^-?\d{1,9}$/.test(name)) return Number(name);
  const names = Object.keys(LOG_LEVELS);
  const message = `Invalid loglevel "${name}". Give a number or one of ${names.join(', ')}${didYouMean(name, names)}`;
  throw createError('invalid-argument', message);
}
