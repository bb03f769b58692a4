// What a caller's video filters mean for chunks.

import { graphToString } from 'av-filter';
import { filterTexts } from 'av-filter/internal';
import { readToken } from 'av-util/internal';
import type { Track } from '../convert/draft.js';
import type { VideoSettings } from '../convert/options.js';
import { statOf } from '../shared/paths.js';

const words = (text: string) => new Set(text.trim().split(/\s+/));

/** Each makes a picture from one picture and its time, and remembers nothing. */
const STATELESS = words(`
  alphaextract alphamerge ass avgblur bilateral blend boxblur cas chromahold chromakey chromanr chromashift colorbalance
  colorchannelmixer colorcontrast colorcorrect colorhold colorize colorkey colorlevels colormatrix colorspace
  colortemperature convolution copy crop curves deband deblock delogo despill dilation drawbox drawgrid drawtext
  edgedetect eq erosion exposure extractplanes field fieldorder fillborders format gblur geq gradfun grayworld hflip
  histeq hqx hstack hsvhold hsvkey hue huesaturation il lenscorrection limiter lumakey lut lut1d lut3d lutrgb lutyuv
  median monochrome negate nlmeans null overlay pad pixelize premultiply prewitt pseudocolor removegrain removelogo
  rgbashift roberts rotate sab scale selectivecolor setdar setfield setparams setrange setsar shear shuffleplanes
  sidedata smartblur sobel split subtitles swaprect swapuv tonemap transpose unpremultiply unsharp v360 vflip vibrance
  vignette vstack xbr xstack zscale
`);
/** These also look at the picture before and after. */
const NEIGHBOURLY = words('bwdif estdif fps w3fdif yadif');
/** Variables, functions and options that count frames or carry something from one to the next. */
const COUNTING = /\b(n|N|frame_num|pos|rand|randomi?|ld|start_time|timecode|tc24hmax|localtime|gmtime)\b/;

interface OwnFilter {
  name: string;
  options: string;
}

function ownFilters({ pick }: Track): OwnFilter[] {
  const { filters } = pick.settings as VideoSettings;
  if (filters === undefined) return [];
  return [...filterTexts(graphToString(filters))].flatMap((text) => {
    const [, name = '', options = ''] = /^(?:\[[^\]]*\]\s*)*(\w*)(?:@\w+)?\s*=?(.*)/s.exec(text) ?? [];
    return name === '' || name === 'sws_flags' ? [] : [{ name, options }];
  });
}

function isSplittable({ name, options }: OwnFilter): boolean {
  // A fade goes by time only if it is given a duration, and no frame numbers.
  if (name === 'fade') return /\b(d|duration)=/.test(options) && !/\b(s|n|start_frame|nb_frames)=|:\d/.test(options);
  return (STATELESS.has(name) || NEIGHBOURLY.has(name)) && !COUNTING.test(options);
}

/** The name of the first filter that would give other pictures if it started in the middle. */
export function unsplittableFilter(track: Track): string | undefined {
  return ownFilters(track).find((filter) => !isSplittable(filter))?.name;
}

/** How many pictures before a chunk its filters must see. */
export function leadOf(track: Track): number {
  const own = ownFilters(track).filter(({ name }) => NEIGHBOURLY.has(name)).length;
  return own + (track.graph?.text.startsWith('bwdif') ? 1 : 0);
}

/** The size and time of each file that a filter's option names, so that a new logo or table counts as a change. */
export async function stampsOfFiles(track: Track): Promise<string[]> {
  const stamps: string[] = [];
  for (const { options } of ownFilters(track)) {
    const list = options.replace(/(\[[^\]]*\]\s*)+$/, '');
    for (let position = 0; position < list.length; ) {
      const { token, end } = readToken(list, position, ':');
      const file = await statOf(token.replace(/^\w+=/, ''));
      if (file?.isFile()) stamps.push(`${file.size} ${file.mtimeNs}`);
      position = end + 1;
    }
  }
  return stamps;
}
