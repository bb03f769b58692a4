import type { CoderInfo } from 'av-codec';
import { createError, type StreamDescription } from 'av-util/internal';
import type { CodedType, Container } from '../convert/container.js';
import { expectHeld, type Obstacle } from '../convert/draft.js';
import type { PlanGraph, PlanGraphInput, PlanPart, PlanStream, StreamReference } from '../plan/plan.js';
import { chooseEncoder, findEncoderFor, type JobScope } from '../shared/index.js';
import type { StreamAction } from '../shared/result.js';
import type { EditOptions } from './options.js';
import type { Segment, Track } from './segment.js';

export type { Obstacle };

export interface Member {
  readonly segment: Segment;
  readonly stream: StreamDescription;
}

/** Tags that describe the old file or its length, and would be untrue of the new one. */
const STALE_TAG =
  /^(encoder|major_brand|minor_version|compatible_brands|vendor_id|timecode|tlen|itunsmpb|(duration|bps|number_of_\w+|_statistics_\w+)(-\w+)?)$/i;

export function freshTags(tags: readonly [string, string][]): [string, string][] {
  return tags.filter(([key]) => !STALE_TAG.test(key));
}

/** Codecs that are worth keeping when all is encoded. The others are too old, or take too few sizes and rates. */
const KEPT =
  /^(h264|hevc|vp[89]|av1|mpeg2video|mpeg4|prores|ffv1|mjpeg|aac|mp[23]|opus|vorbis|e?ac3|flac|alac|pcm_\w+)$/;

/** The plan of an edit, as it grows. */
export class EditContext {
  readonly graphs: PlanGraph[] = [];
  readonly streams: PlanStream[] = [];
  readonly segments: readonly Segment[];
  readonly container: Container;
  readonly options: EditOptions;
  readonly scope: JobScope;

  constructor(segments: readonly Segment[], container: Container, options: EditOptions, scope: JobScope) {
    this.segments = segments;
    this.container = container;
    this.options = options;
    this.scope = scope;
  }

  membersOf(track: Track): [Member, ...Member[]] {
    const members = this.segments.flatMap((segment, index) =>
      track[index] ? [{ segment, stream: track[index] }] : [],
    );
    return members as [Member, ...Member[]];
  }

  /** One part for each segment, read from `margin` before it. Where the track has no stream, the part has no source. */
  partsOf(track: Track, margin: number): PlanPart[] {
    return this.segments.map(({ start, end, offset, reading, clip }, index) => {
      const stream = track[index]?.index;
      if (stream === undefined) return { start, end, offset };
      const readFrom = start - margin > clip.zero ? start - margin : undefined;
      return { from: { input: reading, stream }, readFrom, start, end, offset };
    });
  }

  /** Whether a stream can stay in its codec: players expect it in the format, or it was in that format already. */
  mayCopy({ segment, stream: { type, codec } }: Member): boolean {
    const { container, options } = this;
    // MPEG-2 is rare in MP4, but a broadcast is better kept than encoded.
    const mayBeUnusual =
      options.copy || codec === 'mpeg2video' || container.isFormatOf(segment.clip.description.format.name);
    const kind = type as CodedType;
    return (
      codec !== null && (mayBeUnusual ? container.canHold(kind, codec) : container.usualCodecs(kind).includes(codec))
    );
  }

  /** The encoder that was asked for, or else one for the stream's own codec, or else the format's. */
  encoderFor(type: 'video' | 'audio', member: Member): CoderInfo {
    const { container, options } = this;
    const codec = member.stream.codec ?? '';
    const own = KEPT.test(codec) && this.mayCopy(member) && findEncoderFor(codec) ? codec : undefined;
    const encoder = chooseEncoder(options[type]?.codec ?? own ?? container.defaultCodec(type) ?? 'none', type);
    expectHeld(this, type, encoder.codec);
    return encoder;
  }

  /** Adds a graph of one chain, and gives its place. */
  addGraph(text: string, input: PlanGraphInput): { graph: number; output: number } {
    return { graph: this.graphs.push({ text, inputs: [input], outputs: [{}] }) - 1, output: 0 };
  }

  addStream({ metadata, disposition }: StreamDescription, stream: PlanStream): void {
    this.streams.push({ metadata: freshTags(metadata), disposition, ...stream });
  }

  /** Reports each stream of a track once, however many segments it gives. */
  tell(members: readonly Member[], action: StreamAction, { reason, message }: Obstacle, encoder?: string): void {
    for (const { segment, stream } of new Map(members.map((member) => [member.stream, member])).values()) {
      this.scope.report.stream(stream, action, reason, message, { input: segment.clip.index, encoder });
    }
  }

  expectMayEncode(type: string, { message }: Obstacle): void {
    if (this.options.copy) throw createError('unsupported', `Cannot copy the ${type}. ${message.replace(/\.$/, '')}`);
  }

  cannotHold(what: string | null): Obstacle {
    return { reason: 'format-cannot-hold', message: `Format ${this.container.label} cannot hold ${what}.` };
  }
}

export const REQUESTED: Obstacle = { reason: 'requested', message: 'Encoding was asked for.' };

export function referenceTo({ segment, stream }: Member): StreamReference {
  return { input: segment.reading, stream: stream.index };
}

/** Where a note about it points. */
export function placeOf({ segment, stream }: Member): { input: number; stream: number } {
  return { input: segment.clip.index, stream: stream.index };
}
