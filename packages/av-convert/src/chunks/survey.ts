import { createHash, type Hash } from 'node:crypto';
import type { Packet } from 'av-codec';
import { AvError, MICROSECONDS, rescale } from 'av-util';
import type { StreamDescription } from 'av-util/internal';
import type { Context } from '../convert/draft.js';
import type { Share } from '../convert/passes/passes.js';
import type { MediaSource } from '../shared/media-source.js';
import { isEntryPoint, startsRefresh } from '../splice/entry-points.js';
import { Clock, type Scan } from '../splice/scan.js';

/** How far past the end of a trim packets may lie that still bear on it. */
const READ_PAST = 15_000_000;
/** A refresh is counted in reference frames, and H.264 encoders put up to 16 others between two of those. */
const REFRESH_WARM_UP = 17;
const REPORT_EVERY = 1024;

/** A picture as it is stored. Times are microseconds on the output's timeline. */
export interface StoredPicture {
  readonly time: number;
  readonly end: number;
  readonly bytes: number;
  readonly isKey: boolean;
  /** For a key frame: how many key frames earlier decoding must start for the pictures from here on to be right. */
  readonly warmUp: number;
  readonly isHidden: boolean;
  readonly isCorrupt: boolean;
}

export interface Survey {
  /** A hash of the streams and packets of all sources. Where a file lies and when it was touched do not count. */
  readonly fingerprint: string;
  /** By stream index, with the pictures in the order of their times. */
  readonly videos: Map<number, { pictures: StoredPicture[]; flaw: Scan['flaw'] }>;
}

/** Reads every packet of the sources, and decodes none. */
export async function survey(context: Context, streams: readonly StreamDescription[], share: Share): Promise<Survey> {
  const [main, ...subtitles] = context.sources;
  const hash = createHash('sha256');
  const videos = await read(context, main, streams, hash, share);
  for (const source of subtitles) await read(context, source, [], hash, [share[1], share[1]]);
  return { fingerprint: hash.digest('hex'), videos };
}

async function read(
  { scope, request }: Context,
  media: MediaSource,
  streams: readonly StreamDescription[],
  hash: Hash,
  [from, to]: Share,
): Promise<Survey['videos']> {
  const { format, options } = media.plan;
  await using input = await scope.openInput(media.source, { format, options });
  hash.update(JSON.stringify(media.description.streams));
  for (const { parameters } of input.streams) hash.update(parameters.extradata ?? '');
  const videos = new Map(
    streams.map((stream) => {
      // The engine moves packets by whole ticks.
      const ticks = rescale(-(media.origin + request.from), MICROSECONDS, stream.timeBase);
      const shift = Number(rescale(ticks, stream.timeBase, MICROSECONDS));
      const extradata = input.streams[stream.index]?.parameters.extradata ?? new Uint8Array();
      const pictures: StoredPicture[] = [];
      return [stream.index, { stream, shift, extradata, pictures, clock: new Clock(media, stream) }];
    }),
  );
  const limit = (request.to ?? Infinity) - request.from + READ_PAST;
  let [count, bytes] = [0, 0];
  try {
    for await (using packet of input.demux()) {
      const { streamIndex, pts, dts, duration, data, isKey, isDamaged: isCorrupt, isDiscarded: isHidden } = packet;
      hash.update(`${streamIndex} ${pts} ${dts} ${duration} ${isHidden} ${data.length}\n`).update(data);
      bytes += data.length;
      if (++count % REPORT_EVERY === 0) {
        const done = Math.min(1, bytes / (media.description.size ?? Infinity));
        scope.control.report({ time: 0, bytes: 0, fraction: from + done * (to - from) });
      }
      if (scope.control.isStopping) break;
      const video = videos.get(streamIndex ?? -1);
      if (!video) continue;
      const { time, end } = video.clock.read(packet);
      const { stream, shift, extradata, pictures } = video;
      const warmUp = isKey ? warmUpOf(stream, packet, extradata) : 0;
      pictures.push({ time: time + shift, end: end + shift, bytes: data.length, isKey, warmUp, isHidden, isCorrupt });
      if (time + shift > limit) break;
    }
  } catch (thrown) {
    // The piece that gets there reports the damage.
    if (!(thrown instanceof AvError) || !['invalid-data', 'truncated'].includes(thrown.code)) throw thrown;
  }
  return new Map(
    [...videos].map(([index, { pictures, clock }]) => [
      index,
      { pictures: pictures.sort((a, b) => a.time - b.time), flaw: clock.flaw },
    ]),
  );
}

function warmUpOf({ codec }: StreamDescription, { pts, data }: Packet, extradata: Uint8Array): number {
  // Without a time of its own, it may be shown later than it seems.
  if (pts === undefined) return 1;
  if (codec !== 'h264' || isEntryPoint(codec, data, extradata)) return 0;
  return startsRefresh(data, extradata) ? REFRESH_WARM_UP : 1;
}
