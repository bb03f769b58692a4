import { invalidArgument, parseMicroseconds } from 'av-convert/internal';

/** A part of the input to read. Times are microseconds; `after` counts from where reading stands. */
export interface Interval {
  start?: { at: number } | { after: number };
  end?: { at: number } | { after: number } | { packets: number };
}

const NAME = '-read_intervals';

/** Parses a value such as `10%+20,1:30%1:45,%+#42`. */
export function parseIntervals(text: string): Interval[] {
  return text.split(',').map((part) => {
    if (part === '') throw invalidArgument(NAME, 'intervals such as 10%+20 between the commas', text);
    const [start, end] = part.split(/%(.*)/s);
    return { ...(start && { start: parseBound(start) }), ...(end && { end: parseEnd(end) }) };
  });
}

function parseBound(text: string): NonNullable<Interval['start']> {
  const time = Number(parseMicroseconds(text.replace(/^\+/, ''), NAME));
  return text.startsWith('+') ? { after: time } : { at: time };
}

function parseEnd(text: string): NonNullable<Interval['end']> {
  if (!text.startsWith('+#')) return parseBound(text);
  if (!/^\+#\d{1,18}$/.test(text)) throw invalidArgument(NAME, 'a count of packets after "+#"', text);
  return { packets: Number(text.slice(2)) };
}
