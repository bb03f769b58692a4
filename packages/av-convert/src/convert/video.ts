import { parseFrameRate } from 'av-util';
import type { StreamDescription } from 'av-util/internal';
import { planGeometry } from '../shared/picture/geometry.js';
import { HVC1, hasSideAlpha, hdrOf, isInterlaced, isTurned, toNumber, uprightShape } from '../shared/streams.js';
import {
  type Context,
  codecObstacle,
  copyTrack,
  isTrimmed,
  type Obstacle,
  type Picked,
  requestedChange,
  type Track,
} from './draft.js';
import { ENCODING_KEYS, type VideoSettings } from './options.js';

const WEB_PROFILES = ['Constrained Baseline', 'Baseline', 'Main', 'High'];
/** Formats that do not give every frame the time at which it is shown. */
const UNTIMED_FORMATS = ['avi', 'mpeg'];

export function presetVideoCodecs({ request, container }: Context): string[] | undefined {
  const usual = container.usualCodecs('video');
  if (request.preset === 'archive' && usual.includes('ffv1')) return ['ffv1'];
  if (request.preset !== 'web') return undefined;
  return container.name === 'webm' ? ['vp9', 'vp8'] : usual.slice(0, 1);
}

/** What the settings ask for that a copy cannot give. */
export function videoDemand({ stream, settings }: Picked<VideoSettings>): Obstacle | undefined {
  const geometry = planGeometry(uprightShape(stream), settings, { step: 1, squarePixels: false });
  const rate = settings.frameRate === undefined ? undefined : parseFrameRate(settings.frameRate).toNumber();
  const shape = uprightShape(stream);
  const isResized =
    geometry.width !== shape.width || geometry.height !== shape.height || geometry.pixelAspect !== shape.pixelAspect;
  const changes = {
    width: settings.width !== undefined && isResized,
    height: settings.height !== undefined && isResized,
    frameRate:
      rate !== undefined && [stream.averageFrameRate, stream.baseFrameRate].some((own) => toNumber(own) !== rate),
    pixelFormat: settings.pixelFormat !== undefined && settings.pixelFormat !== stream.pixelFormat,
    toneMap: settings.toneMap === true && hdrOf(stream.color.transfer) !== undefined,
  };
  const keys = [...Object.keys(changes), ...ENCODING_KEYS, 'keyFrameInterval', 'twoPass', 'deinterlace', 'filters'];
  return requestedChange({ ...settings, ...changes }, keys);
}

/** Why a stream that was not asked to change must be encoded all the same. */
export function videoObstacle(context: Context, pick: Picked<VideoSettings>): Obstacle | undefined {
  const { request, container, sources } = context;
  const { stream } = pick;
  const { format } = sources[0].description;
  const codec = codecObstacle(context, pick, presetVideoCodecs(context));
  if (codec) return codec;
  if (isTrimmed(request)) return { reason: 'exact-trim', message: 'Only encoding can trim it to the frame.' };
  if (request.preset === 'gif') return { reason: 'preset', message: 'The gif preset makes it small.' };
  if (isTurned(stream) && (request.preset === 'web' || !container.isMp4)) {
    return request.preset === 'web'
      ? { reason: 'preset', message: 'Not every player turns it upright.' }
      : { reason: 'format-cannot-hold', message: `Format ${container.label} cannot hold its rotation.` };
  }
  if (request.preset === 'web' && !playsInBrowsers(stream))
    return { reason: 'preset', message: 'Not every browser shows it right.' };
  const lacksTimes = UNTIMED_FORMATS.includes(format.name) || format.flags.includes('noTimestamps');
  if (lacksTimes && stream.videoDelay > 0 && !container.isFormatOf(format.name)) {
    return { reason: 'keeps-sync', message: 'The input does not say when each frame is shown.' };
  }
  if (hasSideAlpha(stream) && !['webm', 'matroska'].includes(container.name)) {
    return { reason: 'format-cannot-hold', message: `Format ${container.label} cannot hold its transparency.` };
  }
  return undefined;
}

function playsInBrowsers(stream: StreamDescription): boolean {
  const { codec, profile, pixelFormat, color, width, height } = stream;
  return (
    pixelFormat === 'yuv420p' &&
    color.range !== 'pc' &&
    !hdrOf(color.transfer) &&
    !isInterlaced(stream) &&
    uprightShape(stream).pixelAspect === 1 &&
    (codec !== 'h264' || (WEB_PROFILES.includes(profile ?? '') && width % 2 === 0 && height % 2 === 0))
  );
}

export function copyVideo(context: Context, pick: Picked<VideoSettings>, demand?: Obstacle): Track {
  const { container, request, scope, sources } = context;
  const { stream } = pick;
  const track = copyTrack(context, pick, demand);
  const place = { input: 0, stream: stream.index };
  if (isTurned(stream) && !container.isMp4) {
    scope.report.note('lost', 'rotation-lost', `Format ${container.label} may not keep its rotation.`, place);
  }
  if (request.from > 0) {
    scope.report.note('changed', 'exact-trim', 'A copy starts at the key frame before the time asked for.', place);
  }
  if (container.isMp4 && stream.codec === 'hevc' && sources[0].description.format.name.startsWith('matroska'))
    track.plan.tag = HVC1;
  if (container.isStill) track.plan.maxFrames = 1;
  return track;
}
