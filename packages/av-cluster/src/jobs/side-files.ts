import type { ConvertOptions, SubtitleSettings } from 'av-convert';
import type { InputSource } from 'av-convert/internal';
import type { Place } from '../storage/place.js';

const settingsOf = ({ subtitles }: ConvertOptions) => [subtitles].flat() as (SubtitleSettings | undefined)[];

/** The files that a queued job reads beside its source. */
export function sideFiles(options: ConvertOptions): Place[] {
  return settingsOf(options).flatMap((settings) => (settings?.source as Place | undefined) ?? []);
}

/** The same options, with each of those files replaced. */
export async function withSideFiles(
  options: ConvertOptions,
  replace: (file: Place) => InputSource | Promise<InputSource>,
): Promise<ConvertOptions> {
  if (sideFiles(options).length === 0) return options;
  const subtitles = settingsOf(options).map(async (settings) =>
    settings?.source === undefined ? settings : { ...settings, source: await replace(settings.source as Place) },
  );
  return { ...options, subtitles: (await Promise.all(subtitles)) as SubtitleSettings[] };
}
