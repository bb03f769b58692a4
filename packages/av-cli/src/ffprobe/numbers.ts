/** What `-pretty` and its parts set. */
export interface NumberStyle {
  unit: boolean;
  prefix: boolean;
  binaryBytes: boolean;
  sexagesimal: boolean;
}

export type Unit = 's' | 'Hz' | 'byte' | 'bit/s';

const PREFIXES = ['', 'K', 'M', 'G', 'T', 'P'];

/** As C's `%f`, which rounds an exact half to the even digit where `toFixed` rounds it up. */
export function sixDecimals(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '-nan' : value < 0 ? '-inf' : 'inf';
  if (Math.abs(value) >= 1e21) return `${BigInt(value)}.000000`;
  // Only an odd count of 128ths ends in a 5 at the seventh place. Of those, every other one must round down.
  return Math.abs(value * 128) % 4 === 1 ? value.toFixed(7).slice(0, -1) : value.toFixed(6);
}

function clock(seconds: number): string {
  const minutes = Math.trunc(Math.trunc(seconds) / 60);
  const [, sign = '', rest = ''] = /^(-?)(.*)$/.exec(sixDecimals(seconds - minutes * 60)) ?? [];
  return `${Math.trunc(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:${sign}${rest.padStart(9 - sign.length, '0')}`;
}

export function formatQuantity(value: number, unit: Unit, style: NumberStyle): string {
  if (unit === 's' && style.sexagesimal) return clock(value);
  let [scaled, prefix] = [value, ''];
  if (style.prefix && value > 1) {
    const isBinary = unit === 'byte' && style.binaryBytes;
    const power = Math.min(Math.trunc(isBinary ? Math.log2(value) / 10 : Math.log10(value) / 3), PREFIXES.length - 1);
    scaled = value / (isBinary ? 1024 : 1000) ** power;
    prefix = PREFIXES[power] + (isBinary && power > 0 ? 'i' : '');
  }
  const digits = unit === 's' || !Number.isInteger(scaled) ? sixDecimals(scaled) : String(scaled);
  return prefix || style.unit ? `${digits} ${prefix}${style.unit ? unit : ''}` : digits;
}

const BYTES_PER_ROW = 16;

/** The dump of `-show_data`. */
export function hexDump(bytes: Buffer): string {
  const hex = bytes.toString('hex');
  const text = bytes.toString('latin1').replace(/[^ -~]/g, '.');
  let dump = '\n';
  for (let start = 0; start < bytes.length; start += BYTES_PER_ROW) {
    const end = Math.min(start + BYTES_PER_ROW, bytes.length);
    let groups = '';
    for (let at = start; at < end; at += 2) groups += `${hex.slice(at * 2, at * 2 + 4)} `;
    dump += `${rowLabel(start)}${groups.padEnd(41)}${text.slice(start, end)}\n`;
  }
  return dump;
}

export function rowLabel(offset: number): string {
  return `${offset.toString(16).padStart(8, '0')}: `;
}
