// Subtitles, cover art, attachments and chapters.

import { MICROSECONDS, rescale } from 'av-util';
import type { StreamDescription } from 'av-util/internal';
import type { PlanChapter } from '../plan/plan.js';
import { findEncoderFor } from '../shared/index.js';
import { isCoverArt, tagOf } from '../shared/streams.js';
import { attachCover } from '../tags/covers.js';
import { type EditContext, type Member, type Obstacle, referenceTo } from './context.js';
import { findMismatch } from './mismatch.js';
import type { Segment, Track } from './segment.js';

/** A subtitle that began this long before a range may still be on screen in it. */
const LONGEST_CUE = 60_000_000;

const isText = ({ codecProperties }: StreamDescription) => codecProperties.includes('textSubtitle');
const REPEATED: Obstacle = { reason: 'not-selected', message: 'That of an earlier input is kept.' };
const COPIED = { reason: 'fits', message: 'It fits the format.' } as const;

export function planSubtitles(context: EditContext, track: Track): void {
  const { container, segments } = context;
  const members = context.membersOf(track);
  const [first] = members;
  const { codec } = first.stream;
  const parts = context.partsOf(track, LONGEST_CUE).filter(({ from }) => from);
  const mismatch = findMismatch(track, segments);
  const why = mismatch ? ({ reason: 'inputs-differ', message: mismatch } as const) : context.cannotHold(codec);
  if (!mismatch && context.mayCopy(first)) {
    context.addStream(first.stream, { source: { kind: 'sequence', like: referenceTo(first), parts } });
    context.tell(members, 'copied', COPIED);
    return;
  }
  const usual = container.usualCodecs('subtitle');
  const target = [codec ?? '', 'mov_text', 'ass', 'webvtt'].find((name) => usual.includes(name));
  const encoder = target && members.every(({ stream }) => isText(stream)) ? findEncoderFor(target) : undefined;
  if (!encoder) {
    context.tell(members, 'dropped', why);
    return;
  }
  context.addStream(first.stream, {
    source: { kind: 'subtitles', from: referenceTo(first), parts, encoder: { name: encoder.name } },
  });
  context.tell(members, 'encoded', why, encoder.name);
  for (const { segment, stream } of members) {
    if (stream.codec !== 'ass' || (encoder.codec === 'ass' && stream === first.stream)) continue;
    context.scope.report.note('lost', 'styling-lost', 'Its styles are not all kept.', {
      input: segment.clip.index,
      stream: stream.index,
    });
  }
}

/** Copies the first clip's cover art and every clip's attachments, and reports each stream that is left over. */
export async function planOthers(context: EditContext): Promise<void> {
  const { container, segments, scope } = context;
  const told = new Set(scope.report.streams.map(({ input, stream }) => `${input}:${stream}`));
  const names = new Set<string | undefined>();
  for (const segment of segments.filter(({ clip }, index) => clip !== segments[index - 1]?.clip)) {
    const { description, index, input } = segment.clip;
    for (const stream of description.streams.filter((one) => !told.has(`${index}:${one.index}`))) {
      const member: Member = { segment, stream };
      const name = tagOf(stream.metadata, 'filename');
      const isRepeat = isCoverArt(stream) ? segment !== segments[0] : names.has(name);
      const obstacle = obstacleOf(context, stream) ?? (isRepeat ? REPEATED : undefined);
      context.tell([member], obstacle ? 'dropped' : 'copied', obstacle ?? COPIED);
      if (obstacle) continue;
      names.add(name);
      const place = description.streams.filter(isCoverArt).indexOf(stream);
      const cover = container.name === 'matroska' ? input.coverArt[place] : undefined;
      if (cover) context.streams.push(await attachCover(scope, cover, place, name));
      else context.addStream(stream, { source: { kind: 'copy', from: referenceTo(member) } });
    }
  }
}

function obstacleOf(context: EditContext, stream: StreamDescription): Obstacle | undefined {
  const { container } = context;
  if (stream.type === 'attachment')
    return container.name === 'matroska' ? undefined : context.cannotHold('attachments');
  if (stream.type === 'data')
    return { reason: 'not-selected', message: 'Data of an unknown form cannot be cut or moved in time.' };
  if (!stream.usable) return { reason: 'empty-stream', message: 'Nothing in it can be read.' };
  if (!isCoverArt(stream)) return context.cannotHold(`this ${stream.type} stream`);
  return container.usualCodecs('cover').includes(stream.codec ?? '') ? undefined : context.cannotHold('this cover art');
}

/** What the segments keep of each chapter. Neighbouring pieces of one chapter become one. */
export function planChapters({ segments }: EditContext): PlanChapter[] {
  const pieces = segments.flatMap(({ clip, start, end, offset }: Segment) =>
    clip.description.chapters
      .filter(({ timeBase }) => timeBase.every((term) => term > 0))
      .flatMap((chapter) => {
        const micros = (ticks: string) => Number(rescale(BigInt(ticks), chapter.timeBase, MICROSECONDS));
        const [from, to] = [Math.max(micros(chapter.start), start), Math.min(micros(chapter.end), end)];
        const isMark = chapter.start === chapter.end && from === to && from < end;
        const millis = (time: number) => Math.round((time + offset) / 1000);
        return millis(from) < millis(to) || isMark ? [{ chapter, start: millis(from), end: millis(to) }] : [];
      }),
  );
  const merged: typeof pieces = [];
  for (const piece of pieces) {
    const last = merged.at(-1);
    if (last?.chapter === piece.chapter && last.end === piece.start) last.end = piece.end;
    else merged.push(piece);
  }
  return merged.map(({ chapter, start, end }, index) => ({
    id: String(index + 1),
    timeBase: [1, 1000],
    start: String(start),
    end: String(end),
    metadata: chapter.metadata,
  }));
}
