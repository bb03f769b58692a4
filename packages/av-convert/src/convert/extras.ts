import { join } from 'node:path';
import { isCoverArt, tagOf } from '../shared/streams.js';
import { type Context, copyTrack, type Obstacle, type Picked, type Track } from './draft.js';
import type { Passes } from './passes/passes.js';

/** QuickTime's tags for a track of chapter titles, a timecode track, and GoPro's telemetry. */
const [CHAPTER_TRACK, TIMECODE_TRACK, TELEMETRY_TRACK] = ['text', 'tmcd', 'gpmd'].map((tag) =>
  Buffer.from(tag).readUInt32LE(),
);

/** Cover art, an attachment or data: copied where the format has a place for it. */
export async function planExtra(context: Context, pick: Picked, passes: Passes): Promise<Track | undefined> {
  const obstacle = obstacleOf(context, pick);
  if (obstacle) {
    context.scope.report.stream(pick.stream, 'dropped', obstacle.reason, obstacle.message);
    return undefined;
  }
  const track = copyTrack(context, pick);
  return isCoverArt(pick.stream) && context.container.name === 'matroska'
    ? asAttachment(context, track, passes)
    : track;
}

function obstacleOf({ container, request, sources: [source] }: Context, { stream }: Picked): Obstacle | undefined {
  const cannotHold = (what: string): Obstacle => ({
    reason: 'format-cannot-hold',
    message: `Format ${container.label} cannot hold ${what}.`,
  });
  if (isCoverArt(stream)) {
    if (request.coverArt === false) return { reason: 'not-selected', message: 'It was not selected.' };
    if (!stream.usable) return { reason: 'empty-stream', message: 'The picture cannot be read.' };
    if (container.name === 'matroska' && !source.isRepeatable)
      return cannotHold('cover art from an input that is read only once');
    return container.usualCodecs('cover').includes(stream.codec ?? '') ? undefined : cannotHold('this cover art');
  }
  if (stream.type === 'attachment') return container.name === 'matroska' ? undefined : cannotHold('attachments');
  if (stream.codecTag === CHAPTER_TRACK)
    return { reason: 'not-selected', message: 'It only lists the chapters, which are handled as such.' };
  if (request.preset !== undefined && request.preset !== 'archive')
    return { reason: 'preset', message: `The ${request.preset} preset keeps no data.` };
  if (stream.codecTag === TIMECODE_TRACK && container.isMp4)
    return { reason: 'not-selected', message: "It is written anew from the video's timecode tag." };
  const isKept =
    stream.codec !== null &&
    (container.name === 'mpegts'
      ? container.isFormatOf(source.description.format.name)
      : ['mp4', 'mov'].includes(container.name) && stream.codecTag === TELEMETRY_TRACK);
  return isKept ? undefined : cannotHold('this data');
}

/** Matroska would take a copied cover for a video of one frame, so the picture goes through a file. */
async function asAttachment({ scope }: Context, track: Track, passes: Passes): Promise<Track> {
  const { stream } = track.pick;
  const [extension, mimetype] = stream.codec === 'png' ? ['png', 'image/png'] : ['jpg', 'image/jpeg'];
  const path = join(await scope.tempFolder(), `cover.${extension}`);
  passes.add(0, (share) => passes.run([track], { path, format: 'image2' }, { share }), 'writing');
  const filename = tagOf(stream.metadata, 'filename') ?? `cover.${extension}`;
  return {
    pick: track.pick,
    plan: {
      source: { kind: 'attachment', path },
      metadata: [
        ['filename', filename],
        ['mimetype', mimetype],
      ],
      disposition: [],
    },
  };
}
