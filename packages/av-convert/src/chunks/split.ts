import { createHash } from 'node:crypto';
import { filter } from 'av-filter';
import type { Conversion } from '../convert/conversion.js';
import type { Track } from '../convert/draft.js';
import type { Share } from '../convert/passes/passes.js';
import type { EncodeSource, Plan } from '../plan/plan.js';
import { chooseBoundaries } from './boundaries.js';
import { chunkEncoding } from './chunk-encoder.js';
import { leadOf, stampsOfFiles } from './filters.js';
import { isEncodedVideo, settingsObstacle, streamObstacle } from './obstacles.js';
import { type Piece, type Split, VERSION } from './pieces.js';
import { type StoredPicture, survey } from './survey.js';

/** A boundary lies this many microseconds before its picture, so that no rounding puts the picture before it. */
const SLACK = 100;
/** Reading starts this much before the key frame. Only demuxing pays for it. */
const SEEK_MARGIN = { indexed: 1_000_000, other: 15_000_000 };
/** Started at an open GOP with fewer pictures than this left, FFmpeg's H.264 decoder may keep the last ones back. */
const SHORTEST_RUN = 34;
/** The cost of encoding an audio track, where a video track has 1. */
const AUDIO_WEIGHT = 0.03;

type Draft = Pick<Piece, 'id' | 'span' | 'weight' | 'corruptPackets' | 'plan'>;

export const unsplit = (whole: string): Split => ({ version: VERSION, fingerprint: '', pieces: [], whole, notes: [] });

/** Divides a conversion's encoding into pieces. Its earlier passes must have run. */
export async function split(conversion: Conversion, count: number, share: Share): Promise<Split> {
  const { context, tracks } = conversion;
  const unfit = settingsObstacle(context, tracks);
  if (unfit) return unsplit(unfit);
  const streams = tracks.filter(isEncodedVideo).map(({ pick }) => pick.stream);
  const surveyed = await survey(context, streams, share);
  const flaw = streams.map((stream) => streamObstacle(stream, surveyed)).find(Boolean);
  if (flaw) return unsplit(flaw);

  const pieces: Piece[] = [];
  for (const [index, track] of tracks.entries()) {
    if (!track.graph) continue;
    const { type, index: stream } = track.pick.stream;
    const drafts =
      type === 'video'
        ? videoChunks(conversion, track, `v${index}`, surveyed.videos.get(stream)?.pictures ?? [], count)
        : [wholeAudio(conversion, track, `a${index}`)];
    if (drafts.length === 0) return unsplit('The input has no frames in that range.');
    const files = await stampsOfFiles(track);
    for (const draft of drafts) {
      const key = keyOf(conversion, track, draft.plan, [surveyed.fingerprint, ...files]);
      pieces.push({ version: VERSION, key, type: type as Piece['type'], track: index, stream, ...draft });
    }
  }
  const total = pieces.reduce((sum, { weight }) => sum + weight, 0);
  for (const piece of pieces) piece.weight /= total;
  return { version: VERSION, fingerprint: surveyed.fingerprint, pieces, notes: [...context.scope.report.notes] };
}

function keyOf({ context }: Conversion, track: Track, plan: Plan, inputs: readonly string[]): string {
  let text = plan.graphs?.[0]?.text ?? '';
  // Subtitles are burned in from a file that has a new name each time.
  for (const burn of track.burns ?? []) {
    if ('file' in burn) text = text.replace(String(filter('subtitles', { filename: burn.file })), 'subtitles');
  }
  const burned = context.scope.report.streams.filter(({ action }) => action === 'burned');
  const steady = { ...plan, graphs: [{ ...plan.graphs?.[0], text }] };
  return createHash('sha256')
    .update(JSON.stringify([inputs, burned, steady]))
    .digest('hex');
}

/** The plan that encodes one track as the whole conversion would, and packs it. */
function packingPlan({ context, passes }: Conversion, track: Track, changes: Partial<EncodeSource> = {}): Plan {
  const pack = { globalHeader: context.container.format.flags.includes('globalHeader') };
  const source = { ...(track.plan.source as EncodeSource), ...changes, pack };
  const { inputs, graphs, outputs } = passes.planOf([{ ...track, plan: { source, tag: track.plan.tag } }], {
    format: 'data',
    options: { flush_packets: '0' },
  });
  const { strict } = context.scope.options;
  return JSON.parse(
    JSON.stringify({ version: 1, inputs: [{ ...inputs[0], source: undefined }], graphs, outputs, strict }),
  );
}

function wholeAudio(conversion: Conversion, track: Track, id: string): Draft {
  const length = Math.round((conversion.passes.duration ?? 0) * 1e6);
  return { id, span: [0, length], weight: AUDIO_WEIGHT, plan: packingPlan(conversion, track) };
}

function videoChunks(
  conversion: Conversion,
  track: Track,
  name: string,
  stored: readonly StoredPicture[],
  count: number,
): Draft[] {
  const { request } = conversion.context;
  const length = (request.to ?? Infinity) - request.from;
  const shown = stored.filter(({ time, isHidden }) => !isHidden && time >= 0 && time < length);
  const keys = stored.filter(
    ({ isKey, warmUp }, index) => isKey && (warmUp === 0 || index < stored.length - SHORTEST_RUN),
  );
  const boundaries = chooseBoundaries(shown, count);
  const timeAt = (index: number) => shown[index]?.time ?? Math.min(shown.at(-1)?.end ?? 0, length);
  const lead = leadOf(track);
  return boundaries.map((first, place): Draft => {
    const next = boundaries[place + 1];
    const span: Piece['span'] = [timeAt(first), timeAt(next ?? shown.length)];
    const isFirst = place === 0;
    const own = shown.slice(first, next);
    const { encoder, timing } = chunkEncoding(track, span, own.length, timeAt(0));
    const plan = packingPlan(conversion, track, {
      encoder,
      timing: {
        ...timing,
        // Only the first chunk fills a late start.
        mode: timing.mode === 'constant' && !isFirst ? 'constantFromFirst' : timing.mode,
        window: { start: isFirst ? undefined : span[0] - SLACK, end: next === undefined ? undefined : span[1] - SLACK },
      },
    });
    if (!isFirst && first >= lead) startAt(conversion, track, plan, timeAt(first - lead), keys);
    const id = `${name}-${String(place).padStart(4, '0')}`;
    const corruptPackets = own.filter(({ isCorrupt }) => isCorrupt).length;
    return { id, span, weight: own.length / shown.length, corruptPackets, plan };
  });
}

/** Makes a plan decode and filter no more than the picture at `time` needs. */
function startAt(
  { context }: Conversion,
  track: Track,
  plan: Plan,
  time: number,
  keys: readonly StoredPicture[],
): void {
  const { description, origin } = context.sources[0];
  const { index } = track.pick.stream;
  const [input, graphInput] = [plan.inputs[0], plan.graphs?.[0]?.inputs[0]];
  const decoding = input?.streams?.find((stream) => stream.index === index);
  if (!input || !graphInput || !decoding) return;
  graphInput.filters = [{ name: 'trim', options: { start: `${time - SLACK}us` } }];
  const nearest = keys.findLastIndex((key) => key.time <= time);
  const place = nearest - (keys[nearest]?.warmUp ?? 0);
  const key = keys[place];
  if (!key || place === 0) {
    input.seek = undefined;
    return;
  }
  decoding.decodeFrom = key.time - SLACK;
  // A seek goes by the first video stream, and is exact only with an index.
  const isIndexed =
    /^(mov|matroska|avi|image2|yuv4mpegpipe)\b/.test(description.format.name) &&
    description.streams.filter(({ type }) => type === 'video').length === 1;
  const position = key.time + context.request.from - SEEK_MARGIN[isIndexed ? 'indexed' : 'other'];
  input.seek = position > 0 ? origin + position : undefined;
}
