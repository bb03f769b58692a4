import type { PlanEncoder, PlanPart } from '../plan/plan.js';
import { chooseEncoder } from '../shared/index.js';
import { hasDolbyVision, isInterlaced, isTurned } from '../shared/streams.js';
import { type EditContext, type Member, type Obstacle, placeOf, REQUESTED, referenceTo } from './context.js';
import { alphaDecoder, planEdgeEncoder } from './edge-encoder.js';
import { encodeVideo } from './encode-video.js';
import { findMismatch } from './mismatch.js';
import type { Scan } from './scan.js';
import type { Track } from './segment.js';
import { measureReordering, splitParts, type VideoPart } from './video-parts.js';

const FLAWS = {
  jumps: 'Its clock jumps, so its frames cannot be told by their times.',
  'no-times': 'Its format does not store when each frame is shown.',
};

const scanOf = ({ segment, stream }: Member) => segment.scans.get(stream.index) as Scan;
const unsafe = (message: string): Obstacle => ({ reason: 'cannot-splice', message });

export function planVideo(context: EditContext, track: Track): void {
  const obstacle = findObstacle(context, track) ?? splice(context, context.membersOf(track));
  if (!obstacle) return;
  context.expectMayEncode('video', obstacle);
  encodeVideo(context, track, obstacle);
}

function findObstacle(context: EditContext, track: Track): Obstacle | undefined {
  const { container, options, segments } = context;
  const members = context.membersOf(track);
  const [{ stream }] = members;
  const asked = options.video?.codec;
  if (options.copy === false || (asked !== undefined && chooseEncoder(asked, 'video').codec !== stream.codec)) {
    return REQUESTED;
  }
  const mismatch = findMismatch(track, segments);
  if (mismatch) return { reason: 'inputs-differ', message: mismatch };
  if (!context.mayCopy(members[0])) return context.cannotHold(stream.codec);
  if (isTurned(stream) && !container.isMp4) return context.cannotHold('a rotation');
  // AVI has no showing times, so the order of reordered frames would be left to guessing.
  if (container.name === 'avi' && stream.videoDelay > 0) return context.cannotHold('the times of reordered frames');
  const flaw = members.map((member) => scanOf(member).flaw).find(Boolean);
  return flaw && unsafe(FLAWS[flaw]);
}

/** Adds the track as a sequence of packets, or says why it cannot be one. */
function splice(context: EditContext, members: [Member, ...Member[]]): Obstacle | undefined {
  const [first] = members;
  const { codec } = first.stream;
  const reorderDepth = reorderDepthOf(members);
  const encoder = planEdgeEncoder(first.stream, reorderDepth, context.options.video ?? {});
  const split = members.map(({ segment, stream }, index) =>
    splitParts(segment, stream.index, {
      mayBeFields: isInterlaced(stream) && codec !== 'mpeg2video',
      keepsLeading: codec === 'h264',
      opensWithKey: index === 0 && context.container.isMp4,
    }),
  );
  const parts = split.flat();
  const hasEdges = parts.some(({ isCopy }) => !isCopy);
  if (!parts.some(({ isCopy }) => isCopy)) {
    const isOpen = members.some((member) => scanOf(member).pictures.some(({ isKey, isEntry }) => isKey && !isEntry));
    const message = isOpen
      ? 'It is H.264 with open GOPs, whose key frames cannot follow other pictures.'
      : 'Nothing in the range can be copied, for want of a key frame.';
    // Edges alone are still the closest match to the source.
    if (!encoder || isOpen || context.options.copy || parts.length === 0) return unsafe(message);
    addSequence(context, first, parts, encoder, reorderDepth);
    context.tell(members, 'encoded', unsafe(message), encoder.name);
    return undefined;
  }
  if (hasEdges && !encoder) {
    return unsafe(`An edge lies between key frames, and new ${codec} frames cannot be mixed with its own.`);
  }

  addSequence(context, first, parts, encoder, reorderDepth);
  for (const { segment, stream } of new Map(members.map((member) => [member.stream, member])).values()) {
    const own = split.filter((_, index) => members[index]?.stream === stream).flat();
    const encoded = own.filter(({ isCopy }) => !isCopy).reduce((sum, { start = 0, end = 0 }) => sum + end - start, 0);
    const message = `${(encoded / 1e6).toFixed(2)} s at the edges is encoded, and the rest is copied.`;
    if (encoded > 0) context.tell([{ segment, stream }], 'spliced', { reason: 'exact-trim', message }, encoder?.name);
    else context.tell([{ segment, stream }], 'copied', { reason: 'fits', message: 'No frame has to be encoded.' });
  }
  if (hasEdges && hasDolbyVision(first.stream)) {
    const message = 'The new frames have no Dolby Vision data, so the file declares only the HDR beneath it.';
    context.scope.report.note('lost', 'dolby-vision-lost', message, placeOf(first));
  }
  if (alphaDecoder(first.stream) && !['webm', 'matroska'].includes(context.container.name)) {
    context.scope.report.note('lost', 'alpha-lost', context.cannotHold('its transparency').message);
  }
  return undefined;
}

function addSequence(
  context: EditContext,
  first: Member,
  parts: readonly VideoPart[],
  encoder: PlanEncoder | undefined,
  reorderDepth: number,
): void {
  const toPlan = ({ isCopy, ...part }: VideoPart): PlanPart => (isCopy ? part : { ...part, encoder });
  const source = { kind: 'sequence', like: referenceTo(first), parts: parts.map(toPlan), reorderDepth } as const;
  context.addStream(first.stream, { source });
}

/** Too much only starts decoding a little early; too little would put frames at wrong times. */
function reorderDepthOf(members: readonly Member[]): number {
  return members.reduce((most, member) => {
    const { codec, videoDelay } = member.stream;
    const seen = Math.max(videoDelay, measureReordering(scanOf(member)));
    return Math.max(most, seen > 0 && (codec === 'h264' || codec === 'hevc') ? Math.max(seen, 2) : seen);
  }, 0);
}
