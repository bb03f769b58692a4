import { filter, graphToString } from 'av-filter';
import { Rational } from 'av-util';
import { expectKeys, invalidArgument, type StreamDescription } from 'av-util/internal';
import type { PlanGraph, PlanOptions, PlanStream } from '../plan/plan.js';
import { chooseEncoder, parseBitRate, planEncoder } from '../shared/encoders.js';
import { type Geometry, planGeometry } from '../shared/picture/geometry.js';
import {
  deinterlaceFilter,
  notePictureChanges,
  type Picture,
  pictureFilters,
  pictureOf,
} from '../shared/picture/picture.js';
import type { Report } from '../shared/result.js';
import { HVC1, hdrOf, isInterlaced, toNumber } from '../shared/streams.js';
import type { PackageOptions, Rendition, RenditionSettings } from './options.js';

const SHORT_SIDES = [1080, 720, 480, 360];
const FASTEST = 60;
const LIMITS = { step: 2, squarePixels: true };

export interface Ladder {
  graph: PlanGraph;
  streams: PlanStream[];
  renditions: Rendition[];
  /** In seconds: a whole number of frames. */
  segmentDuration: number;
}

/** About 5 Mb/s for 1080p at 30 frames a second. Bits grow more slowly than pixels or frames. */
function usualBitRate({ width, height }: Geometry, frameRate: number): number {
  const bits = 5e6 * ((width * height) / (1920 * 1080)) ** 0.75 * Math.sqrt(frameRate / 30);
  return Math.max(50_000, Math.round(bits / 10_000) * 10_000);
}

function chooseSteps(picture: Picture, asked: readonly RenditionSettings[] | undefined, skip: (size: string) => void) {
  if (asked !== undefined && (!Array.isArray(asked) || asked.length === 0))
    throw invalidArgument('renditions', 'a list of sizes', asked);
  const own = planGeometry(picture, {}, LIMITS);
  const side = own.width < own.height ? 'width' : 'height';
  const defaults = [
    ...new Set([
      Math.min(own[side], SHORT_SIDES[0] ?? 0),
      ...SHORT_SIDES.filter((length) => length < own[side] * 0.85),
    ]),
  ];
  const all = (asked ?? defaults.map((length): RenditionSettings => ({ [side]: length }))).map(
    (settings: RenditionSettings) => {
      const { bitRate, ...size } = expectKeys('a rendition', settings, ['width', 'height', 'bitRate']);
      return { geometry: planGeometry(picture, size, LIMITS), bitRate };
    },
  );
  const steps = all.filter(({ geometry }) => geometry.height <= own.height);
  for (const { geometry } of all.filter((step) => !steps.includes(step))) skip(`${geometry.width}x${geometry.height}`);
  return steps.length > 0
    ? steps.toSorted((a, b) => b.geometry.height - a.geometry.height)
    : [{ geometry: own, bitRate: undefined }];
}

/** Key frames must come where they are forced and nowhere else, or the renditions would be cut differently. */
function fixedKeyFrames(encoder: string, frames: number): PlanOptions {
  const common = { g: String(frames), keyint_min: String(frames) };
  if (encoder === 'libx264') return { ...common, sc_threshold: '0', 'forced-idr': '1' };
  return encoder === 'libx265' ? { ...common, 'forced-idr': '1', 'x265-params': 'scenecut=0:open-gop=0' } : common;
}

/** One graph that decodes once, and an encoder for each size. */
export function planLadder(
  report: Report,
  stream: StreamDescription,
  options: PackageOptions,
  seconds: number,
): Ladder {
  const { codec = 'h264', speed, options: own } = options.video || {};
  const from = { input: 0, stream: stream.index };
  const encoder = chooseEncoder(codec, 'video');
  const picture = pictureOf(stream);
  const steps = chooseSteps(picture, options.renditions, (size) =>
    report.note('changed', 'rendition-skipped', `${size} is left out, since it is larger than the input.`, from),
  );
  const stated = toNumber(stream.frameRate) ?? 25;
  const isSteady = stated <= FASTEST && toNumber(stream.averageFrameRate) === toNumber(stream.baseFrameRate);
  const rate =
    stream.frameRate && stated <= FASTEST && stream.frameRate[1] <= 1001
      ? Rational.from(stream.frameRate)
      : new Rational(Math.min(FASTEST, Math.ceil(stated)), 1);
  const frames = Math.max(1, Math.round(seconds * rate.toNumber()));
  const top = {
    geometry: steps[0]?.geometry as Geometry,
    format: 'yuv420p',
    toneMap: hdrOf(picture.color.transfer) !== undefined,
  };

  report.stream(stream, 'encoded', 'requested', 'Segments need key frames at fixed times.', { encoder: encoder.name });
  notePictureChanges(report, stream.index, picture, top);
  if (isInterlaced(stream)) report.note('changed', 'deinterlaced', 'The pictures are deinterlaced.', from);
  if (!isSteady)
    report.note(
      'changed',
      'frame-rate-changed',
      `Frames are repeated or left out to give a constant ${Number(rate.toNumber().toFixed(3))} a second.`,
      from,
    );

  const text = graphToString([
    [
      ...(isInterlaced(stream) ? [deinterlaceFilter()] : []),
      ...pictureFilters(picture, top),
      filter('split', { outputs: steps.length }).to(...steps.map((_, n) => `step${n}`)),
    ],
    ...steps.map(({ geometry }, n) => [
      filter('scale', { w: geometry.width, h: geometry.height }).from(`step${n}`),
      filter('setsar', { sar: '1' }),
      filter('format', { pix_fmts: 'yuv420p' }),
    ]),
  ]);
  const renditions = steps.map(({ geometry, bitRate }) => ({
    width: geometry.width,
    height: geometry.height,
    bitRate: bitRate === undefined ? usualBitRate(geometry, rate.toNumber()) : parseBitRate(bitRate),
  }));
  const streams = renditions.map(({ bitRate }, output): PlanStream => {
    // Players choose by the stated bandwidth, so peaks are held near it.
    const ceiling = encoder.name.startsWith('libx26') && { maxrate: Math.round(bitRate * 1.1), bufsize: bitRate * 2 };
    const settings = { bitRate, speed, options: { ...fixedKeyFrames(encoder.name, frames), ...ceiling, ...own } };
    return {
      source: {
        kind: 'encode',
        graph: 0,
        output,
        encoder: planEncoder(encoder, settings),
        timing: {
          mode: 'constant',
          frameRate: [rate.num, rate.den],
          keyFrames: { kind: 'expression', expression: `eq(mod(n,${frames}),0)` },
        },
      },
      tag: encoder.codec === 'hevc' && options.segmentFormat !== 'ts' ? HVC1 : undefined,
    };
  });
  return {
    graph: { text, inputs: [{ from, upright: true }], outputs: steps.map(() => ({})) },
    streams,
    renditions,
    segmentDuration: frames / rate.toNumber(),
  };
}
