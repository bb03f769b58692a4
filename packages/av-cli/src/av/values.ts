// Parsers for the values of options. What they let through is checked by the library.

import { InvalidArgumentError } from 'commander';

export function integer(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number.');
}

export function decimal(text: string): number {
  if (/^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a number.');
}

/** For options such as a quality or a stream, which may be either. */
export function numberOrWord(text: string): number | string {
  return /^\d+(\.\d+)?$/.test(text) ? Number(text) : text;
}

/** Items with commas between them. The option may also be repeated. */
export function listOf<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, ...text.split(',').map((item) => parse(item.trim()))];
}

/** `key=value`, repeated. */
export function pairs(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const split = text.indexOf('=');
  if (split < 1) throw new InvalidArgumentError('Expected key=value.');
  return { ...earlier, [text.slice(0, split)]: text.slice(split + 1) };
}

/** An index, one of FFmpeg's specifiers, or a language. */
export function streamSelector(text: string): number | string | { language: string } {
  return /^[a-z]{2,3}$/.test(text) ? { language: text } : numberOrWord(text);
}

/** Settings, or nothing if none of them is given. */
export function ifAny<T extends object>(settings: T): T | undefined {
  return Object.values(settings).some((value) => value !== undefined) ? settings : undefined;
}
