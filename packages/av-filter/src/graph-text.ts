import { AvError } from 'av-util';
import { createError, didYouMean, readToken } from 'av-util/internal';
import { findFilter, listCommonFilterOptions, listFilters } from './lookup.js';

/** FFmpeg sets a graph up by recursion, in time that grows with the square of its size, and cannot be interrupted. */
const MAX_FILTERS = 10_000;
const MAX_CHARACTERS = 4 << 20;

function* filterTexts(text: string): Generator<string> {
  for (let position = 0; position < text.length; ) {
    const { token, end } = readToken(text, position, ',;');
    yield token;
    position = end + 1;
  }
}

export function expectWithinLimits(text: string): string {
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

/** FFmpeg names a wrong filter or option only in its log. This makes that the error, with the nearest right name. */
export function explainGraphError(error: unknown, text: string): unknown {
  if (!(error instanceof AvError)) return error;
  const log = error.log.join('\n');
  const wrongFilter = /No such filter: '(.*?)'/.exec(log)?.[1];
  if (wrongFilter !== undefined) {
    const hint = didYouMean(
      wrongFilter,
      listFilters().map(({ name }) => name),
    );
    return createError('not-found', `Unknown filter "${wrongFilter}"${hint}`, { log: error.log });
  }
  const wrongOption = /[Oo]ption '(.*?)' (?:not found|to filter)/.exec(log)?.[1];
  if (wrongOption === undefined) return error;
  for (const filterText of filterTexts(text)) {
    const info = findFilter(/^(?:\[[^\]]*\]\s*)*(\w*)/.exec(filterText)?.[1] ?? '');
    const names = [...(info?.options ?? []), ...listCommonFilterOptions()].map(({ name }) => name);
    if (!info || !filterText.includes(`${wrongOption}=`) || names.includes(wrongOption)) continue;
    const message = `Unknown option "${wrongOption}" for filter ${info.name}${didYouMean(wrongOption, names)}`;
    return createError('option-not-found', message, { log: error.log });
  }
  return error;
}
