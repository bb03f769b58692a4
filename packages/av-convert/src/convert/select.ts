import { bestStream, matchStreams } from 'av-format/internal';
import {
  createError,
  describeValue,
  expectKeys,
  type InputDescription,
  invalidArgument,
  type StreamDescription,
} from 'av-util/internal';
import { isCoverArt, languageOf } from '../shared/streams.js';
import type { StreamSelector } from './options.js';

/** `de`, `deu` and `ger` are one language. */
function canonical(language: string | undefined): string | undefined {
  try {
    return language && new Intl.Locale(language).language;
  } catch {
    return language?.toLowerCase();
  }
}

function matching(
  selector: StreamSelector,
  input: InputDescription,
  among: readonly StreamDescription[],
): StreamDescription[] {
  if (selector === 'best')
    return (['video', 'audio', 'subtitle'] as const).flatMap((type) => bestStream(among, type) ?? []);
  if (typeof selector === 'number') return among.filter(({ index }) => index === selector);
  if (typeof selector === 'string')
    return matchStreams(selector, input.streams, input.programs).filter((stream) => among.includes(stream));
  const { language } = expectKeys('stream', selector, ['language']);
  if (typeof language !== 'string') throw invalidArgument('stream.language', 'a language such as "eng"', language);
  return among.filter((stream) => canonical(languageOf(stream)) === canonical(language));
}

/** The streams among some that a selector names. To name none is an error. */
export function selectStreams(
  selector: StreamSelector,
  input: InputDescription,
  among: readonly StreamDescription[],
  what = 'stream',
): StreamDescription[] {
  const found = matching(selector, input, among);
  if (found.length > 0) return found;
  const label = (stream: StreamDescription) =>
    [
      stream.index,
      `(${[isCoverArt(stream) ? 'cover art' : stream.type, languageOf(stream)].filter(Boolean).join(', ')})`,
    ].join(' ');
  const wanted =
    typeof selector === 'object' ? `the language ${describeValue(selector.language)}` : describeValue(selector);
  const choice = among.length > 0 ? `The input has ${among.map(label).join(', ')}` : 'The input has none';
  throw createError('not-found', `No ${what} matches ${wanted}. ${choice}`);
}
