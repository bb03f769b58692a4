import { type Filter, FilterGraph, filter, graphToString } from 'av-filter';
import { parseTime, VideoFrame } from 'av-util';
import { invalidArgument, type StreamDescription } from 'av-util/internal';
import type { EncodeSource, PlanGraphInput, PlanOptions } from '../plan/plan.js';
import { planEncoder } from '../shared/encoders.js';
import {
  deinterlaceFilter,
  notePictureChanges,
  type Picture,
  type PictureTarget,
  pictureFilters,
  pictureOf,
  pictureOfFrame,
  traitsOf,
} from '../shared/picture/picture.js';
import { alphaDecoderOf, HVC1, hasDolbyVision, isInterlaced, isTurned } from '../shared/streams.js';
import { type Context, encoderFor, type Obstacle, type Picked, type Track, trimFilters } from './draft.js';
import type { VideoSettings } from './options.js';
import { presetVideoCodecs } from './video.js';
import { frameLengthOptions, planTarget, planTiming } from './video-format.js';

/** Subtitles to draw: a file of text that is on the output's timeline, or a stream of pictures. */
export type Burn = { file: string } | { from: PlanGraphInput['from'] };

/** FFV1 as archives want it: each frame stands alone, and each slice has a checksum. */
const ARCHIVE_OPTIONS: PlanOptions = { level: '3', g: '1', slicecrc: '1' };

export async function encodeVideo(
  context: Context,
  pick: Picked<VideoSettings>,
  { reason, message }: Obstacle,
  burns: readonly Burn[] = [],
): Promise<Track & { target: PictureTarget }> {
  const { container, scope } = context;
  const { stream, settings } = pick;
  const encoder = encoderFor(context, pick, presetVideoCodecs(context)?.[0]);
  const decoder = alphaDecoderOf(stream);
  const own = settings.filters === undefined ? undefined : graphToString(settings.filters);
  const decoded = { ...((await photoOf(context)) ?? pictureOf(stream)), ...(decoder && { format: 'yuva420p' }) };
  const picture = own === undefined ? decoded : await afterFilters(context, decoded, own);
  const target = planTarget(context, encoder, picture, settings);
  const { rate, timing } = planTiming(context, encoder, pick);
  const isUntouched = encoder.codec === 'ffv1' && target.geometry.mode === 'keep' && !isTurned(stream);
  const deinterlaces =
    settings.deinterlace ?? (isInterlaced(stream) && !isUntouched && !/yadif|bwdif|field/.test(own ?? ''));
  const chain = [
    ...(deinterlaces ? [deinterlaceFilter()] : []),
    ...trimFilters(context, 'trim'),
    ...(own === undefined ? [] : [own]),
    ...(rate ? [filter('fps', { fps: `${rate.num}/${rate.den}` })] : []),
    ...pictureFilters(picture, target),
  ];

  scope.report.stream(stream, 'encoded', reason, message, { encoder: encoder.name });
  noteChanges(context, stream, picture, target, settings, deinterlaces);
  const from = { input: 0, stream: stream.index };
  const planned = planEncoder(encoder, settings);
  const keepsFields =
    isInterlaced(stream) && settings.deinterlace === false && /^(libx264|mpeg[24])/.test(encoder.name);
  planned.options = {
    ...(encoder.codec === 'ffv1' && ARCHIVE_OPTIONS),
    ...(keepsFields && { flags: '+ildct+ilme' }),
    ...frameLengthOptions(encoder, stream, timing),
    ...planned.options,
  };
  if (settings.keyFrameInterval !== undefined) {
    const seconds = parseTime(settings.keyFrameInterval, 'keyFrameInterval');
    if (seconds <= 0) throw invalidArgument('keyFrameInterval', 'a time above 0', settings.keyFrameInterval);
    timing.keyFrames = { kind: 'expression', expression: `gte(t+0.0001,n_forced*${seconds})` };
  }
  // The origin's side data would go on calling tone-mapped pictures HDR.
  const source: EncodeSource = {
    kind: 'encode',
    graph: 0,
    output: 0,
    origin: target.toneMap ? undefined : from,
    encoder: planned,
    timing,
  };
  return {
    pick,
    target,
    plan: {
      source,
      orientation: {},
      tag: container.isMp4 && encoder.codec === 'hevc' ? HVC1 : undefined,
      maxFrames: container.isStill ? 1 : undefined,
    },
    graph: withBurns(chain, { from, upright: true }, burns, target),
    decoding: { index: stream.index, decoder },
  };
}

function withBurns(
  chain: (Filter | string)[],
  main: PlanGraphInput,
  burns: readonly Burn[],
  { geometry, format }: PictureTarget,
): NonNullable<Track['graph']> {
  const inputs = [main];
  let text = graphToString(chain);
  for (const burn of burns) {
    if ('file' in burn) text += `,${filter('subtitles', { filename: burn.file })}`;
    else {
      const id = inputs.push({ from: burn.from });
      const scale = filter('scale', { w: geometry.width, h: geometry.height });
      const overlay = filter('overlay', {
        eof_action: 'pass',
        format: traitsOf(format).depth > 8 ? 'yuv420p10' : 'auto',
      });
      text += `[av_under${id}];${scale}[av_over${id}];[av_under${id}][av_over${id}]${overlay}`;
    }
  }
  return { text: burns.length > 0 ? `${text},${filter('format', { pix_fmts: format })}` : text, inputs };
}

/** A photo's orientation is in its EXIF data, which only decoding reads. */
async function photoOf({ scope, sources: [media] }: Context): Promise<Picture | undefined> {
  if (!media.isRepeatable || !/^(image2|jpeg_pipe)$/.test(media.description.format.name)) return undefined;
  await using input = await scope.openInput(media.source);
  for await (using frame of input.decode('video')) return pictureOfFrame(frame);
  return undefined;
}

/** What the caller's filters make of a picture, found by giving them a blank one. */
async function afterFilters({ scope }: Context, picture: Picture, text: string): Promise<Picture> {
  await scope.guard?.checkGraph(text);
  const { width, height, format, color, pixelAspect } = picture;
  using blank = VideoFrame.create({ width, height, format, color });
  blank.sampleAspectRatio = [Math.round(pixelAspect * 10_000), 10_000];
  // What filters say of a blank picture is not about the caller's media.
  await using graph = new FilterGraph(text, { ...scope.life, onLog() {}, frameRate: 25 });
  const { inputs, outputs } = await graph.pads();
  if (inputs.length !== 1 || outputs.length !== 1)
    throw invalidArgument('video.filters', 'filters with one input and one output', text);
  for await (using frame of graph.process(
    Array.from({ length: 3 }, () => blank.clone()),
  ) as AsyncIterable<VideoFrame>) {
    const made = pictureOfFrame(frame);
    return Math.abs(made.pixelAspect - pixelAspect) < 0.001 ? { ...made, pixelAspect } : made;
  }
  return picture;
}

function noteChanges(
  { scope: { report }, container }: Context,
  stream: StreamDescription,
  picture: Picture,
  target: PictureTarget,
  settings: VideoSettings,
  deinterlaces: boolean,
): void {
  const place = { input: 0, stream: stream.index };
  const [from, to] = [traitsOf(picture.format), traitsOf(target.format)];
  notePictureChanges(report, stream.index, picture, target);
  if (isTurned(stream)) report.note('changed', 'turned-upright', 'The pictures are turned upright.', place);
  if (deinterlaces && !settings.deinterlace)
    report.note('changed', 'deinterlaced', 'The pictures are deinterlaced.', place);
  if (settings.pixelFormat === undefined && (to.depth < from.depth || to.subsampling > from.subsampling)) {
    report.note('changed', 'pixel-format-changed', `Its pixels go from ${picture.format} to ${target.format}.`, place);
  }
  if (
    Math.abs(picture.pixelAspect - 1) > 0.01 &&
    target.geometry.pixelAspect === 1 &&
    settings.width === undefined &&
    settings.height === undefined
  ) {
    const { width, height } = target.geometry;
    report.note('changed', 'size-adjusted', `Its pixels are made square, so the size is ${width}x${height}.`, place);
  }
  if (hasDolbyVision(stream))
    report.note('lost', 'dolby-vision-lost', 'Dolby Vision does not survive encoding.', place);
  if (container.isStill && stream.frameCount !== 1 && (stream.duration ?? '2') !== '1') {
    report.note('lost', 'frames-lost', 'A picture file holds only the first frame.', place);
  }
}
