import { AvError } from 'av-util';
import { createError, didYouMean, readToken } from 'av-util/internal';
import { findFilter, listCommonFilterOptions, listFilters } from './lookup.js';

/** FFmpeg sets a graph up by recursion, in time that grows with the square of its size, and cannot be interrupted. */
const MAX_FILTERS = 10_000;
const MAX_CHARACTERS = 4 << 20;

export function* filterTexts(text: string): Generator<string> {
  for (let position = 0; position < text.length; ) {
    const { token, end } = readToken(text, position, ',;');
    yield token;
    position = end + 1;
  }
}

export function expectWithinLimits(text: string): string {
  if (text.trim() === '') throw createError('invalid-argument', 'The filter graph is empty');
  if (text.length > MAX_CHARACTERS) {
    throw createError('limit-exceeded', `A filter graph's text may have at most ${MAX_CHARACTERS} characters`);
  }
  let count = 0;
  for (const _ of text.length > MAX_FILTERS ? filterTexts(text) : []) {
    if (++count > MAX_FILTERS)
      throw createError('limit-exceeded', `A filter graph may have at most ${MAX_FILTERS} filters`);
  }
  return text;
}

/** The error for a wrong name in one filter's text, if FFmpeg's log blames that name. */
function wrongNameIn(filterText: string, log: readonly string[]): AvError | undefined {
  const isBlamed = (name: string) => log.some((line) => new RegExp(`['\\],]${name}\\b`).test(line));
  const [, name = '', rest = ''] = /^(?:\[[^\]]*\]\s*)*(\w*)(.*)/s.exec(filterText) ?? [];
  const info = findFilter(name);
  if (!info) {
    if (!name || name === 'sws_flags' || !isBlamed(name)) return undefined;
    const hint = didYouMean(
      name,
      listFilters().map((known) => known.name),
    );
    return createError('not-found', `Unknown filter "${name}"${hint}`, { log });
  }
  const known = [...info.options, ...listCommonFilterOptions()].map((option) => option.name);
  const given = Array.from(rest.matchAll(/[=:]\s*(\w+)(?==)/g), (match) => match[1] as string);
  const wrong = given.find((key) => !known.includes(key) && log.some((line) => line.includes(`ption '${key}'`)));
  if (wrong === undefined) return undefined;
  return createError('option-not-found', `Unknown option "${wrong}" for filter ${name}${didYouMean(wrong, known)}`, {
    log,
  });
}

/** FFmpeg names a wrong filter or option only in its log. This makes that the error, with the nearest right name. */
export function explainGraphError(error: unknown, text: string): unknown {
  if (!(error instanceof AvError) || error.log.length === 0) return error;
  for (const filterText of filterTexts(text)) {
    const explained = wrongNameIn(filterText, error.log);
    if (explained) return explained;
  }
  return error;
}
