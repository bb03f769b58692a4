import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';

/**
 * The bit rate that the headers of x264's first pass take, which no quantiser can shrink. x264 refuses a second pass
 * below it too, but then never frees its memory or closes its log.
 */
export async function leastRateOf(log: string): Promise<number> {
  let [secondsPerField, fields, bits] = [0, 0, 0];
  for await (const line of createInterface({ input: createReadStream(log), crlfDelay: Number.POSITIVE_INFINITY })) {
    const [, numerator, denominator] = /^#options:.* timebase=(\d+)\/(\d+)/.exec(line) ?? [];
    if (numerator) secondsPerField = Number(numerator) / Number(denominator) / 2;
    fields += Number(/ dur:(-?\d+)/.exec(line)?.[1] ?? 0);
    bits += Number(/ misc:(\d+)/.exec(line)?.[1] ?? 0);
  }
  const seconds = fields * secondsPerField;
  // x264 counts in whole kilobits.
  return seconds > 0 ? Math.ceil(bits / seconds / 1000) * 1000 : 0;
}
