import { createError } from 'av-util/internal';
import { loudnessOf, planAudio } from './audio.js';
import type { Context, Obstacle, Track } from './draft.js';
import { type Burn, encodeVideo } from './encode-video.js';
import { planExtra } from './extras.js';
import { labelTracks } from './metadata.js';
import { planBurn } from './passes/burn.js';
import { addLoudness } from './passes/loudness.js';
import { addPalette } from './passes/palette.js';
import type { Passes } from './passes/passes.js';
import { encoderOf } from './passes/two-pass.js';
import { type Picks, pickStreams } from './picks.js';
import { planSubtitles } from './subtitles.js';
import { copyVideo, videoDemand, videoObstacle } from './video.js';

const BURNING: Obstacle = { reason: 'requested', message: 'Subtitles are drawn into it.' };
const SHRINKING: Obstacle = { reason: 'requested', message: 'The setting targetSize needs encoding.' };

/** Plans every output stream, and adds the passes that they need before the last. */
export async function planTracks(context: Context, passes: Passes): Promise<Track[]> {
  const picks = pickStreams(context);
  const tracks = await planVideos(context, picks, passes);
  const { targetSize } = context.request;
  // Beside video, sound that takes little of the room can stay as it is.
  const room =
    tracks.length > 0 && passes.duration ? ((targetSize ?? 0) * 8) / passes.duration / 5 / picks.audio.length : 0;
  for (const pick of picks.audio) {
    const mustShrink =
      targetSize !== undefined &&
      (tracks.length > 0 || isTooLarge(context)) &&
      (pick.stream.bitRate || Infinity) > room;
    const track = planAudio(context, pick, mustShrink ? SHRINKING : undefined);
    const loudness = loudnessOf(pick.settings);
    if (loudness !== undefined) addLoudness(context, track, loudness, passes);
    tracks.push(track);
  }
  tracks.push(...picks.subtitles.flatMap((pick) => (pick.settings.burn ? [] : (planSubtitles(context, pick) ?? []))));
  if (tracks.length === 0) throw nothingToWrite(context);
  for (const pick of picks.extras) {
    const track = await planExtra(context, pick, passes);
    if (track) tracks.push(track);
  }
  labelTracks(context, tracks);
  return tracks;
}

/** A new container takes a little room of its own. */
function isTooLarge({ request: { targetSize }, sources }: Context): boolean {
  return targetSize !== undefined && (sources[0].description.size ?? Infinity) > targetSize * 0.9;
}

async function planVideos(context: Context, picks: Picks, passes: Passes): Promise<Track[]> {
  const burns: Burn[] = [];
  for (const pick of picks.subtitles.filter(({ settings }) => settings.burn)) {
    if (picks.video.length === 0) throw createError('invalid-argument', 'There is no video to burn the subtitles into');
    burns.push(await planBurn(context, pick, passes));
  }
  const tracks: Track[] = [];
  for (const pick of picks.video) {
    const demand = videoDemand(pick) ?? (burns.length > 0 ? BURNING : undefined);
    const obstacle =
      pick.settings.codec === 'copy'
        ? undefined
        : (demand ?? videoObstacle(context, pick) ?? (isTooLarge(context) ? SHRINKING : undefined));
    const track = obstacle ? await encodeVideo(context, pick, obstacle, burns) : copyVideo(context, pick, demand);
    track.burns = burns;
    if (obstacle && encoderOf(track).name === 'gif') await addPalette(context, track, passes);
    tracks.push(track);
  }
  return tracks;
}

function nothingToWrite({ scope }: Context): Error {
  const reasons = new Set(scope.report.streams.map(({ message }) => message));
  return createError(
    'invalid-argument',
    `No stream of the input is left to write. ${[...reasons].join(' ')}`.replace(/[. ]+$/, ''),
  );
}
