import { type Filter, filter } from 'av-filter';
import { createError, type StreamDescription } from 'av-util/internal';
import type { EncodeSource, PlanGraph, PlanGraphInput, PlanInputStream, PlanStream } from '../plan/plan.js';
import { chooseEncoder, findEncoderFor } from '../shared/encoders.js';
import type { MediaSource } from '../shared/media-source.js';
import type { Reason } from '../shared/reasons.js';
import type { JobScope } from '../shared/scope.js';
import type { CodedType, Container } from './container.js';
import type { Burn } from './encode-video.js';
import type { StreamSettings } from './options.js';
import type { Request } from './request.js';

/** What a conversion's planning goes by. The first source is the main input; the others are subtitle files. */
export interface Context {
  readonly scope: JobScope;
  readonly request: Request;
  readonly container: Container;
  readonly sources: readonly [MediaSource, ...MediaSource[]];
}

/** The part of it that the choice of a stream's form goes by, which other jobs have too. */
export interface FormatContext extends Pick<Context, 'scope' | 'container'> {
  readonly request: Partial<Pick<Request, 'preset' | 'targetSize'>>;
}

/** A stream that is wanted in the output. */
export interface Picked<Settings extends StreamSettings = StreamSettings> {
  readonly input: number;
  readonly stream: StreamDescription;
  readonly settings: Settings;
}

/** One output stream as it is being planned. Passes that come before the last may still change it. */
export interface Track {
  readonly pick: Picked<StreamSettings & { forced?: boolean | undefined }>;
  readonly plan: PlanStream;
  /** For an encoded stream: its filters, which have one output. */
  graph?: { text: string; inputs: PlanGraphInput[] };
  decoding?: PlanInputStream | undefined;
  /** The subtitles that its filters draw. */
  burns?: readonly Burn[] | undefined;
}

/** Why a stream cannot be copied. */
export interface Obstacle {
  reason: Reason;
  message: string;
}

export const isTrimmed = ({ from, to }: Request): boolean => from > 0 || to !== undefined;

export function trimFilters({ request }: Context, name: 'trim' | 'atrim'): Filter[] {
  const end = request.to === undefined ? undefined : `${request.to - request.from}us`;
  return isTrimmed(request) ? [filter(name, { start: 0, end })] : [];
}

/** The first of these settings that is given, each of which only encoding can meet. */
export function requestedChange(settings: object, keys: readonly string[]): Obstacle | undefined {
  const key = keys.find((name) => ![undefined, false].includes(Object(settings)[name]));
  return key === undefined ? undefined : { reason: 'requested', message: `The setting ${key} needs encoding.` };
}

/** What the codec that was asked for, or else the format, has against a copy. `allowed` are a preset's codecs. */
export function codecObstacle(
  context: Context,
  { input, stream, settings }: Picked,
  allowed?: readonly string[],
): Obstacle | undefined {
  const { container, request, sources } = context;
  const [type, codec] = [stream.type as CodedType, stream.codec ?? 'unknown'];
  if (settings.codec !== undefined && settings.codec !== codec) {
    const encoder = findEncoderFor(settings.codec);
    const isAlias = encoder?.codec === codec && encoder.name !== settings.codec;
    if (!isAlias) return { reason: 'requested', message: `${settings.codec} was asked for.` };
  }
  if (settings.codec === undefined && allowed && !allowed.includes(codec)) {
    return { reason: 'preset', message: `The ${request.preset} preset does not keep ${codec}.` };
  }
  const mayBeUnusual =
    settings.codec !== undefined || container.isFormatOf(sources[input]?.description.format.name ?? '');
  if (mayBeUnusual ? container.canHold(type, codec) : container.usualCodecs(type).includes(codec)) return undefined;
  return { reason: 'format-cannot-hold', message: `Players do not expect ${codec} in ${container.label}.` };
}

export function expectHeld({ container }: Pick<Context, 'container'>, type: CodedType, codec: string): void {
  if (container.canHold(type, codec)) return;
  const usual = container.usualCodecs(type).slice(0, 5).join(', ');
  throw createError('unsupported', `Format ${container.label} cannot hold ${codec}. It takes ${usual || `no ${type}`}`);
}

/** The encoder that was asked for, or else the preset's, or the stream's own where it is usual, or the format's. */
export function encoderFor(context: Context, { stream, settings }: Picked, preferred: string | undefined) {
  const type = stream.type as CodedType;
  const encoder = chooseEncoder(settings.codec ?? preferred ?? context.container.defaultCodec(type) ?? 'none', type);
  expectHeld(context, type, encoder.codec);
  return encoder;
}

export function copyTrack(context: Context, pick: Picked, demand?: Obstacle): Track {
  const { input, stream, settings } = pick;
  const isAsked = settings.codec === 'copy';
  if (isAsked && demand) {
    throw createError(
      'invalid-argument',
      `Stream ${stream.index} cannot be copied: ${demand.message.replace(/\.$/, '')}`,
    );
  }
  if (isAsked) expectHeld(context, stream.type as CodedType, stream.codec ?? 'unknown');
  const [reason, message] = isAsked
    ? (['requested', 'A copy was asked for.'] as const)
    : (['fits', 'It fits as it is.'] as const);
  context.scope.report.stream(stream, 'copied', reason, message, { input });
  return { pick, plan: { source: { kind: 'copy', from: { input, stream: stream.index } } } };
}

/** The graphs and streams of a plan that holds these tracks. */
export function assemble(
  tracks: readonly Track[],
  earlier: readonly PlanGraph[] = [],
): { graphs: PlanGraph[]; streams: PlanStream[] } {
  const graphs = [...earlier];
  const streams = tracks.map(({ plan, graph }) => {
    if (!graph) return plan;
    const index = graphs.push({ ...graph, outputs: [{}] }) - 1;
    return { ...plan, source: { ...(plan.source as EncodeSource), graph: index, output: 0 } };
  });
  return { graphs, streams };
}
