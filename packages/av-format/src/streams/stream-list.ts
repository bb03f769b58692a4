import type { MediaType } from 'av-util';
import { expectOneOf, type InputDescription, type StreamDescription } from 'av-util/internal';
import type { InputStream } from './input-stream.js';
import { matchStreams } from './specifier.js';

const MEDIA_TYPES = ['video', 'audio', 'subtitle', 'data', 'attachment', 'unknown'] as const;
const SPECIAL_USES = ['hearing_impaired', 'visual_impaired', 'comment', 'descriptions', 'timed_thumbnails'];

/** An input's streams: a read-only array by index, with ways to pick from it. */
export interface StreamList extends ReadonlyArray<InputStream> {
  /** Without cover art. */
  readonly video: readonly InputStream<'video'>[];
  readonly audio: readonly InputStream<'audio'>[];
  readonly subtitle: readonly InputStream<'subtitle'>[];
  readonly data: readonly InputStream<'data'>[];
  readonly attachment: readonly InputStream<'attachment'>[];
  /** The stream of that type that a player would choose. Cover art is not video. */
  best<Type extends MediaType>(type: Type): InputStream<Type> | undefined;
  /** The streams that one of FFmpeg's specifiers selects, such as `a:1`, `m:language:eng` or `p:2:v`. */
  select(specifier: string): InputStream[];
}

function merits({ usable, disposition, width, height, channels }: StreamDescription): number[] {
  const isSpecial = disposition.some((name) => SPECIAL_USES.includes(name));
  return [usable, !isSpecial, disposition.includes('default'), width * height + channels].map(Number);
}

/** The stream of that type that a player would choose. Cover art is not video. */
export function bestStream(streams: readonly StreamDescription[], type: MediaType): StreamDescription | undefined {
  const byMerit = (a: StreamDescription, b: StreamDescription) => {
    const [first, second] = [merits(a), merits(b)];
    return second.map((merit, place) => merit - (first[place] ?? 0)).find((lead) => lead !== 0) ?? 0;
  };
  return streams
    .filter((stream) => stream.type === type && !stream.disposition.includes('attached_pic'))
    .sort(byMerit)[0];
}

export function toStreamList(streams: InputStream[], description: InputDescription): StreamList {
  const ofType = (type: MediaType) => streams.filter((stream) => stream.type === type && !stream.isCoverArt);
  const extras = {
    ...Object.fromEntries(MEDIA_TYPES.slice(0, -1).map((type) => [type, ofType(type)])),
    best(type: MediaType) {
      const best = bestStream(description.streams, expectOneOf('type', type, MEDIA_TYPES));
      return best && streams[best.index];
    },
    select(specifier: string) {
      const named = description.streams.map((stream) => ({ ...stream, metadata: streams[stream.index]?.metadata }));
      return matchStreams(specifier, named, description.programs).map(({ index }) => streams[index]);
    },
  };
  const hidden = Object.entries(extras).map(([name, value]) => [name, { value }]);
  return Object.freeze(Object.defineProperties([...streams], Object.fromEntries(hidden))) as StreamList;
}
