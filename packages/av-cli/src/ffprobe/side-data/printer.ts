import type { SideData, StreamFacts } from '../facts.js';
import type { Report } from '../report.js';
import { type CType, decode } from './struct.js';

export interface Entry {
  readonly facts: SideData;
  /** Its own bytes. */
  readonly bytes: Buffer;
  readonly stream: StreamFacts;
}

/** Prints the fields that follow an entry's type. */
export type Printer = (report: Report, entry: Entry) => void;

/** A printer of one struct. By default it prints every field in order. */
export function printing<T extends object>(
  type: CType<T>,
  print: (report: Report, value: T, entry: Entry) => void = (report, value) => report.fields(value),
): Printer {
  return (report, entry) => {
    const value = decode(type, entry.bytes);
    if (value) print(report, value, entry);
  };
}

/** Chooses by the version of the linked FFmpeg. */
export function byVersion(old: Printer | undefined, modern: Printer): Printer {
  return (report, entry) => (report.settings.isModern ? modern : old)?.(report, entry);
}
