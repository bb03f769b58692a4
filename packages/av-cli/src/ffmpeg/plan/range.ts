import type { PlanFilter } from 'av-convert/internal';
import type { Log } from '../../common/index.js';
import { type Settings, usageError } from '../../common/setting.js';
import type { StreamType } from './context.js';

/** What `-ss`, `-t` and `-to` say, in microseconds. */
export function readRange(settings: Settings, log: Log): { start: number | undefined; duration: number | undefined } {
  const [start, duration, end] = ['ss', 't', 'to'].map((name) => settings.get(name)?.time());
  if (duration !== undefined && end !== undefined) log.warning('-t and -to cannot be used together; -t is used');
  if (duration !== undefined && duration < 0) throw usageError('-t must not be negative');
  if (duration !== undefined || end === undefined) return { start, duration };
  if (end <= (start ?? 0)) throw usageError('-to must be later than -ss');
  return { start, duration: end - (start ?? 0) };
}

export function trimFilters(
  type: StreamType,
  { start, duration }: { start?: number | undefined; duration?: number | undefined },
): PlanFilter[] {
  const limits = Object.entries({ start, duration }).filter(([, time]) => time !== undefined);
  const options = Object.fromEntries(limits.map(([name, time]) => [name, `${time}us`]));
  return limits.length === 0 ? [] : [{ name: type === 'audio' ? 'atrim' : 'trim', options }];
}
