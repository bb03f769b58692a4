import { graphToString } from 'av-filter';
import { planTarget, planTiming } from '../convert/video-format.js';
import { planEncoder } from '../shared/index.js';
import {
  deinterlaceFilter,
  matrixOf,
  notePictureChanges,
  type Picture,
  type PictureTarget,
  pictureFilters,
  pictureOf,
} from '../shared/picture/picture.js';
import { hdrOf, isInterlaced, isTurned } from '../shared/streams.js';
import { type EditContext, type Member, type Obstacle, placeOf, referenceTo } from './context.js';
import { alphaDecoder, withHighQuality } from './edge-encoder.js';
import type { Track } from './segment.js';
import { wholePart } from './video-parts.js';

/** One for each picture, since one for all would have to wait for the last. */
const PALETTES =
  'split[sample][picture];[sample]palettegen=stats_mode=single[palette];[picture][palette]paletteuse=new=1';
const FIELD_ENCODERS = ['libx264', 'mpeg2video', 'mpeg4'];

const pictureIn = ({ stream }: Member): Picture => ({
  ...pictureOf(stream),
  ...(alphaDecoder(stream) && { format: 'yuva420p' }),
});
const shapeOf = ({ width, height, pixelAspect }: Picture) => `${width}x${height} ${pixelAspect}`;
const differ = <T>(items: readonly T[], read: (item: T) => unknown) => new Set(items.map(read)).size > 1;

/** Encodes a whole track, upright, with every picture brought to the form of its first stream. */
export function encodeVideo(context: EditContext, track: Track, why: Obstacle): void {
  const { container, options, segments, scope } = context;
  const members = context.membersOf(track);
  const [first] = members;
  const [picture, pictures] = [pictureIn(first), members.map(pictureIn)];
  const encoder = context.encoderFor('video', first);
  // HDR can stay only if all of it is of one kind.
  const isMixedHdr = differ(pictures, ({ color }) => hdrOf(color.transfer));
  const keepsFormat =
    !isMixedHdr &&
    encoder.codec !== 'gif' &&
    encoder.codec === first.stream.codec &&
    !differ(pictures, ({ format }) => format);
  const pixelFormat = encoder.pixelFormats.find((format) => keepsFormat && format === picture.format);
  const planning = { container, scope, request: {} };
  const common = planTarget(planning, encoder, picture, { pixelFormat, toneMap: isMixedHdr || undefined });
  const matrix = common.matrix ?? (isMixedHdr || common.toneMap ? 'bt709' : matrixOf(picture));
  const keepsFields =
    FIELD_ENCODERS.includes(encoder.name) &&
    common.geometry.mode === 'keep' &&
    !differ(pictures, shapeOf) &&
    members.every(({ stream }) => isInterlaced(stream) && !isTurned(stream));

  const filtersFor = (member: Member): string => {
    const own = pictureIn(member);
    const isFitted = shapeOf(own) !== shapeOf(picture);
    const target: PictureTarget = {
      format: common.format,
      geometry: isFitted ? { ...common.geometry, mode: 'pad', wanted: undefined } : common.geometry,
      toneMap: hdrOf(own.color.transfer) !== undefined && (isMixedHdr || common.toneMap),
      matrix,
      keepsRange: !differ(pictures, ({ color }) => color.range === 'pc') && (common.keepsRange || keepsFormat),
    };
    const deinterlaces = isInterlaced(member.stream) && !keepsFields;
    const note = (reason: Obstacle['reason'], message: string) =>
      scope.report.note('changed', reason, message, placeOf(member));
    notePictureChanges(scope.report, member.stream.index, own, target, member.segment.clip.index);
    if (isFitted) note('size-adjusted', `It is fitted into ${target.geometry.width}x${target.geometry.height}.`);
    if (isTurned(member.stream)) note('turned-upright', 'Its pictures are turned upright.');
    if (deinterlaces) note('deinterlaced', 'It is deinterlaced.');
    return graphToString([...(deinterlaces ? [deinterlaceFilter()] : []), ...pictureFilters(own, target)]);
  };
  const parts = segments.map((segment, index) => {
    const [stream, { start, end, offset }] = [track[index], segment];
    const part = stream ? wholePart(segment, stream.index) : { start, end, offset };
    return { ...part, filters: filtersFor(stream ? { segment, stream } : first) };
  });

  const from = referenceTo(first);
  const { rate, timing } = planTiming(planning, encoder, { input: 0, stream: first.stream, settings: {} });
  const planned = planEncoder(encoder, withHighQuality(options.video, 'high'));
  if (keepsFields) planned.options = { flags: '+ildct+ilme', ...planned.options };
  const { width, height } = common.geometry;
  // If a stop comes before any picture, the graph is built for the stream as it is stored, which no part has filtered.
  const isStoredSo = first.stream.width === width && first.stream.height === height;
  const fitted = `${isStoredSo ? '' : `scale=${width}:${height},`}format=${common.format}`;
  const paced = rate ? `${fitted},fps=${rate.num}/${rate.den}` : fitted;
  const place = context.addGraph(encoder.codec === 'gif' ? `${paced},${PALETTES}` : paced, { from, parts });
  // The origin's side data would go on calling tone-mapped pictures HDR.
  const origin = isMixedHdr || common.toneMap ? undefined : from;
  context.addStream(first.stream, {
    source: { kind: 'encode', ...place, origin, encoder: planned, timing },
    orientation: {},
  });
  context.tell(members, 'encoded', why, encoder.name);
}
