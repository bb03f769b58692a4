import type { PlanChapter, PlanTags } from '../plan/plan.js';
import { fileTagsOf, isCoverArt, secondsOf, tagCarrierOf } from '../shared/streams.js';
import { type Context, isTrimmed, type Track } from './draft.js';

/** Tags that describe the old container, and those that describe the old packets. */
const OF_CONTAINER =
  /^(major_brand|minor_version|compatible_brands|encoder|vendor_id|duration|rotate|variant_bitrate)(-\w+)?$/i;
const OF_PACKETS = /^(bps|duration|number_of_\w+|_statistics_\w+|itunsmpb|encoder_options)(-\w+)?$/i;
const LOCATION = /^(com\.apple\.quicktime\.)?location\b/i;

function withTags(tags: PlanTags, changes: Readonly<Record<string, string | null | undefined>>): PlanTags {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const kept = tags.filter(([key]) => !given.some(([name]) => name.toLowerCase() === key.toLowerCase()));
  return [...kept, ...given.filter((pair): pair is [string, string] => pair[1] !== null)];
}

export function planFileTags({ request, sources, scope }: Context): PlanTags {
  if (request.tags === false) return [];
  let tags = fileTagsOf(sources[0].description).filter(([key]) => !OF_CONTAINER.test(key) && !OF_PACKETS.test(key));
  if (request.preset === 'web' && tags.some(([key]) => LOCATION.test(key))) {
    scope.report.note('lost', 'preset', 'The web preset leaves out the tags that say where it was recorded.');
    tags = tags.filter(([key]) => !LOCATION.test(key));
  }
  return withTags(tags, request.tags ?? {});
}

/** Gives each track its tags and disposition. */
export function labelTracks({ request, sources, container }: Context, tracks: readonly Track[]): void {
  for (const { pick, plan } of tracks) {
    const { stream, settings } = pick;
    const isCopied = plan.source.kind === 'copy';
    const keepsFew =
      (request.tags === false && stream.type !== 'attachment') || stream === tagCarrierOf(sources[0].description);
    const keepsStatistics = isCopied && !isTrimmed(request) && container.name === 'matroska';
    const tags = stream.metadata.filter(([key]) => {
      if (/^alpha_mode$/i.test(key)) return isCopied;
      if (keepsFew) return /^language$/i.test(key);
      return !OF_CONTAINER.test(key) && (keepsStatistics || !OF_PACKETS.test(key));
    });
    plan.metadata ??= withTags(tags, { language: settings.language, title: settings.title });
    const hasRival =
      !isCoverArt(stream) &&
      tracks.some(({ pick: other }) => other.stream.type === stream.type && other.settings.default);
    const flags = { default: settings.default ?? (hasRival ? false : undefined), forced: settings.forced };
    const set = Object.entries(flags).flatMap(([name, isOn]) => (isOn ? [name] : []));
    plan.disposition ??= [...stream.disposition.filter((name) => Object(flags)[name] === undefined), ...set];
  }
}

export function planChapters({ request, sources: [source] }: Context): PlanChapter[] {
  if (request.chapters === false) return [];
  const length = (request.to ?? Infinity) - request.from;
  return source.description.chapters.flatMap(({ id, start, end, timeBase, metadata }) => {
    const place = (ticks: string) => Math.round((secondsOf(ticks, timeBase) ?? 0) * 1e6) - source.origin - request.from;
    if (place(start) >= length || (place(end) <= 0 && place(start) < 0)) return [];
    const milliseconds = (ticks: string) => String(Math.round(Math.min(Math.max(place(ticks), 0), length) / 1000));
    return [{ id, timeBase: [1, 1000], start: milliseconds(start), end: milliseconds(end), metadata }];
  });
}
