import { parse } from 'node:path';
import { invalidArgument, type OptionPairs } from 'av-util/internal';
import type { AdaptedDestination } from './destination.js';

/** What a player would not take as part of a file's name in a URL. */
const URL_SYNTAX = /[#?%":\\]|^\s/g;

/**
 * An HLS playlist names its segments after itself, with nothing escaped. Where its own name would be misread, this adds
 * an option that gives them a plain one.
 */
export function nameSegments({ request, file = '' }: AdaptedDestination, options: OptionPairs): void {
  if (request.kind === 'url' || request.isPattern) return;
  const given = new Map(options);
  const { name, base } = parse(file);
  if (/\p{Cc}/u.test(base)) throw invalidArgument("a playlist's name", 'no control characters', base);
  if (given.has('hls_segment_filename') || given.has('var_stream_map')) return;
  const plain = name.replace(URL_SYNTAX, '_');
  // Files that are staged are named from their folder, so FFmpeg never sees it.
  if (plain === name && !request.inPlace) return;
  const folder = (request.kind === 'path' ? String(request.target) : file).slice(0, -base.length);
  if (/%(\d*d|v)/i.test(folder)) {
    throw invalidArgument("a playlist's folder", 'no %d or %v, which FFmpeg would replace by a number,', folder);
  }
  if (plain === name) return;
  const extension = given.get('hls_segment_type') === 'fmp4' ? 'm4s' : 'ts';
  const isSingle = /(^|\+)single_file/.test(given.get('hls_flags') ?? '');
  const number = isSingle ? '' : given.get('strftime') === '1' ? '-%s' : '%d';
  options.push(['hls_segment_filename', `${folder}${plain}${number}.${extension}`]);
}
