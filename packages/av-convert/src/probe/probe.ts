import type { InputSource } from 'av-format';
import { bestStream } from 'av-format/internal';
import { expectBoolean, expectKeys, type InputDescription } from 'av-util/internal';
import { MediaSource } from '../shared/media-source.js';
import { READ_KEYS, type ReadOptions } from '../shared/options.js';
import { startJob } from '../shared/scope.js';
import { fileTagsOf, secondsOf } from '../shared/streams.js';
import { describeStream, toTags } from './describe.js';
import { type Extent, endOf, measureStreams } from './measure.js';
import type { AudioInfo, MediaInfo, StreamInfo, VideoInfo } from './media-info.js';

export interface ProbeOptions extends ReadOptions {
  /** Reads every packet, without decoding, to find the true durations, frame counts and bit rates. */
  measure?: boolean | undefined;
  /** Reads no packet at all. What only packets tell, such as the pixel format in MP4, is then unknown. */
  headersOnly?: boolean | undefined;
}

const OWN_KEYS = ['measure', 'headersOnly'];

/** Describes media. It reads the headers, and as few packets as it takes to learn what they leave out. */
export async function probe(source: InputSource, options: ProbeOptions = {}): Promise<MediaInfo> {
  const { measure = false, headersOnly = false } = expectKeys('options', options, [...READ_KEYS, ...OWN_KEYS]);
  for (const [name, value] of Object.entries({ measure, headersOnly })) expectBoolean(name, value);
  return await startJob(options, OWN_KEYS, async (scope) => {
    const media = await MediaSource.open(scope, source, {
      ...options.input,
      probe: measure || !headersOnly,
      describesOnly: !measure,
    });
    const extents = measure ? await measureStreams(scope, media) : new Map<number, Extent>();
    return describe(media.description, media.origin / 1e6, extents);
  });
}

function describe(description: InputDescription, origin: number, extents: Map<number, Extent>): MediaInfo {
  const streams = description.streams.map((stream) =>
    measured(describeStream(stream, origin), extents.get(stream.index)),
  );
  const best = (type: 'video' | 'audio') => streams[bestStream(description.streams, type)?.index ?? -1];
  const longest = Math.max(0, ...streams.map((stream) => stream.duration ?? 0)) || undefined;
  const stated = description.duration === null ? longest : description.duration / 1e6;
  const duration = endOf(extents) ?? stated;
  const isEstimated = description.duration !== null && description.isDurationEstimated;
  const size = description.size ?? undefined;
  return {
    format: description.format.name,
    formatLongName: description.format.longName ?? undefined,
    duration,
    durationSource:
      extents.size > 0 ? 'measured' : stated === undefined ? undefined : isEstimated ? 'estimated' : 'stated',
    startTime: origin,
    size,
    bitRate:
      extents.size > 0 && size && duration ? Math.round((size * 8) / duration) : description.bitRate || undefined,
    tags: toTags(fileTagsOf(description)),
    chapters: description.chapters.map(({ start, end, timeBase, metadata }) => {
      const [tags, seconds] = [
        toTags(metadata),
        (ticks: string) => Math.max(0, (secondsOf(ticks, timeBase) ?? 0) - origin),
      ];
      return { start: seconds(start), end: seconds(end), title: tags.title, tags };
    }),
    streams,
    video: best('video') as VideoInfo | undefined,
    audio: best('audio') as AudioInfo | undefined,
    subtitles: streams.filter((stream) => stream.type === 'subtitle'),
    coverArt: streams.filter((stream) => stream.type === 'coverArt'),
  };
}

function measured(stream: StreamInfo, extent: Extent | undefined): StreamInfo {
  const duration = extent ? extent.end - (stream.start ?? 0) : 0;
  if (!extent || duration <= 0) return stream;
  const common = { duration, bitRate: Math.round((extent.bytes * 8) / duration) };
  if (stream.type !== 'video') return { ...stream, ...common };
  return { ...stream, ...common, frameCount: extent.packets, frameRate: stream.frameRate ?? extent.packets / duration };
}
