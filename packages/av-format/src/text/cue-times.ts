export type CueFormat = 'srt' | 'webvtt';

/** A cue's line of times. */
export interface CueTimes {
  /** In milliseconds. */
  readonly start: number;
  readonly end: number;
  /** The line as FFmpeg can read it. */
  readonly text: string;
}

const ARROW = '(?:[-–—]{1,4} ?(?:>|&gt;)|→)';
/** Hours or a fraction may be missing, but not both: `10:30` is as likely to be a time of day. */
const LOOSE_TIME = String.raw`(?:(\d{1,4}): ?)?(\d{1,4}): ?(\d{1,2})(?:(?:[,.] ?|:(?=\d{3}\b))(\d{1,9}))?(?![\d:,.])`;
const LOOSE = new RegExp(String.raw`^[ \t]*${LOOSE_TIME}[ \t]*${ARROW}[ \t]*${LOOSE_TIME}([ \t].*)?$`, 's');

const span = (time: string) => new RegExp(String.raw`^[ \t]*${time}[ \t]*-->[ \t]*${time}([ \t].*)?$`, 's');
/** What FFmpeg reads right. A thousand milliseconds come from programs that round badly. */
const PROPER = {
  srt: span(String.raw`(-?\d{1,4}):(-?\d{1,4}):(-?\d{1,4})[,.](-?\d{1,3}|1000)`),
  webvtt: span(String.raw`(?:(\d{1,6}):)?(\d{1,6}):(\d{1,4})\.(\d{1,3}|1000)`),
};
const HAS_ARROW = new RegExp(ARROW);

export function readCueTimes(line: string, format: CueFormat): CueTimes | undefined {
  const proper = PROPER[format].exec(line);
  const match = proper ?? LOOSE.exec(line);
  if (!match) return undefined;
  const [start, end] = [toMilliseconds(match.slice(1, 5)), toMilliseconds(match.slice(5, 9))];
  if (start === undefined || end === undefined) return undefined;
  const text = proper ? line : `${toClock(start, format)} --> ${toClock(end, format)}${match[9] ?? ''}`;
  return { start, end, text };
}

/** Whether a line was meant to be a cue's times, though it cannot be read as such. */
export function isBrokenTimes(line: string, { isNumbered }: { isNumbered: boolean }): boolean {
  if (!isNumbered) return HAS_ARROW.test(line) && /\d:\d\d[:,.]\d|^[ \t]*\d+:\d\d[ \t]*-->/.test(line);
  return line.includes('-->') || /^[ \t]*\d+:\d\d[:,.]\d/.test(line);
}

function toMilliseconds([hours, minutes, seconds, fraction]: (string | undefined)[]): number | undefined {
  if (hours === undefined && fraction === undefined) return undefined;
  const milliseconds = fraction === '1000' ? fraction : /^-?\d{1,3}/.exec(fraction ?? '0')?.[0];
  return ((Number(hours ?? 0) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Number(milliseconds);
}

function toClock(time: number, format: CueFormat): string {
  const parts = [time / 3_600_000, (time / 60_000) % 60, (time / 1000) % 60];
  const clock = parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
  return `${clock}${format === 'srt' ? ',' : '.'}${String(time % 1000).padStart(3, '0')}`;
}
