// Why a conversion cannot be split, as sentences for its result.

import type { StreamDescription } from 'av-util/internal';
import type { Context, Track } from '../convert/draft.js';
import type { VideoSettings } from '../convert/options.js';
import { encoderOf } from '../convert/passes/two-pass.js';
import { unsplittableFilter } from './filters.js';
import type { Survey } from './survey.js';

/** Their frames lean on a palette or a canvas that no key frame resets, or are not coded at all. */
const UNJOINABLE = /^(gif|apng|libwebp_anim|wrapped_avframe)$/;
/** FFmpeg's own rate control would take the time before a chunk for bits that it has saved. */
const COUNTS_FROM_ZERO = /^(mpeg[12]video|mpeg4|msmpeg4.*|wmv[12]|flv|h26[13]p?|mjpeg|rv[12]0|snow)$/;
/** Their decoders hold back one picture, always, so they give the same times wherever they start. */
const STEADY_DECODERS = /^(mpeg[12]video|mpeg4)$/;

export const isEncodedVideo = ({ pick, graph }: Track): boolean => graph !== undefined && pick.stream.type === 'video';

/** What the settings have against it. */
export function settingsObstacle(context: Context, tracks: readonly Track[]): string | undefined {
  const { request, container, sources } = context;
  const videos = tracks.filter(isEncodedVideo);
  if (videos.length === 0) return 'No video is encoded.';
  if (!sources[0].isRepeatable) return 'The input can be read only once.';
  if (container.isStill) return 'The output is one picture.';
  if (request.targetSize !== undefined) return 'The setting targetSize shares its bits out over the whole length.';
  return videos.map(trackObstacle).find(Boolean);
}

function trackObstacle(track: Track): string | undefined {
  const { name, options = {}, quality } = encoderOf(track);
  const hasPasses = Object.entries(options).some((option) => /\bpass[=12]/.test(option.join('=')));
  if ((track.pick.settings as VideoSettings).twoPass || hasPasses) {
    return 'The setting twoPass shares its bits out over the whole length.';
  }
  if (UNJOINABLE.test(name)) return `What encoder ${name} makes cannot be joined.`;
  if (COUNTS_FROM_ZERO.test(name) && quality === undefined) {
    return `Encoder ${name} meets a bitRate only if it starts at the beginning.`;
  }
  if (track.burns?.some((burn) => 'from' in burn)) return 'Subtitles that are pictures are burned in.';
  const filter = unsplittableFilter(track);
  return filter && `Filter ${filter} may depend on the frames before, or on their number.`;
}

/** What a stream's packets have against it. */
export function streamObstacle({ index, codec }: StreamDescription, { videos }: Survey): string | undefined {
  const { pictures = [], flaw } = videos.get(index) ?? {};
  if (flaw === 'jumps') return "The input's clock jumps, so its frames cannot be told by their times.";
  if (flaw === 'no-times' && !STEADY_DECODERS.test(codec ?? ''))
    return 'The input does not say when each frame is shown.';
  return pictures.length === 0 ? 'The input has no frames.' : undefined;
}
