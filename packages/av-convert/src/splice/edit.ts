// What `cut` and `join` share: both put stretches of clips end to end.

import type { OutputDestination } from 'av-format';
import type { OpenedInput, PreparedOutput } from 'av-format/internal';
import { createError } from 'av-util/internal';
import { Container } from '../convert/container.js';
import { noteLosses } from '../convert/losses.js';
import type { Plan, PlanInput, PlanOutput, PlanPart } from '../plan/plan.js';
import type { JobResult, JobScope } from '../shared/index.js';
import { fileTagsOf } from '../shared/streams.js';
import { planAudio } from './audio.js';
import { streamsOf } from './clip.js';
import { EditContext, freshTags } from './context.js';
import { alphaDecoder } from './edge-encoder.js';
import { planChapters, planOthers, planSubtitles } from './extras.js';
import type { EditOptions } from './options.js';
import { lineUp, type Segment, type Stretch, type Track } from './segment.js';
import { planVideo } from './video.js';

/** A seek goes by decoding times, and other streams may be stored ahead of the video. */
const SEEK_MARGIN = 2_000_000;

export interface EditTarget {
  readonly destination: OutputDestination;
  readonly container: Container;
  readonly output: PreparedOutput;
}

export async function prepareEdit(
  scope: JobScope,
  destination: OutputDestination,
  options: EditOptions,
): Promise<EditTarget> {
  const container = new Container(destination, options.format, undefined);
  const output = await scope.prepare(destination, { format: container.name, options: options.formatOptions });
  return { destination, container, output };
}

export async function runEdit(
  scope: JobScope,
  stretches: readonly Stretch[],
  { destination, container, output }: EditTarget,
  options: EditOptions,
): Promise<JobResult> {
  const segments = lineUp(stretches);
  const context = new EditContext(segments, container, options, scope);
  planTracks(context);
  await planOthers(context);

  const readings = segments.filter(({ reading }, index) => reading !== segments[index - 1]?.reading);
  const inputs: OpenedInput[] = [];
  for (const { clip } of readings)
    inputs.push(inputs.includes(clip.opened) ? await scope.open(clip.source) : clip.opened);
  const parts = partsOf(context);
  const [first, last] = [segments[0], segments.at(-1)] as [Segment, Segment];
  const plan: Plan = {
    version: 1,
    inputs: readings.map((segment) => planInput(segment, segments, parts)),
    graphs: context.graphs,
    outputs: [
      {
        destination: typeof destination === 'string' ? destination : undefined,
        format: output.format.name,
        metadata: freshTags(fileTagsOf(first.clip.description)),
        chapters: planChapters(context),
        streams: context.streams,
      },
    ],
    expectedDuration: last.end + last.offset,
  };
  const planned = scope.report.notes.length;
  const written = await scope.run(plan, inputs, [output]);
  await noteLosses({ container, scope, request: {} }, plan.outputs[0] as PlanOutput, written[0]);
  const result = scope.result(written);
  // The engine counts readings, of which one input may have several.
  const notes = result.notes.map((note, index) =>
    index < planned || note.input === undefined ? note : { ...note, input: readings[note.input]?.clip.index },
  );
  return { ...result, notes };
}

/** The first video stream of each clip makes one track, the second another, and so on. */
function planTracks(context: EditContext): void {
  const { segments, container } = context;
  const tracksOf = (type: 'video' | 'audio' | 'subtitle'): Track[] => {
    const lists = segments.map(({ clip }) => streamsOf(clip, type));
    const count = lists.reduce((most, list) => Math.max(most, list.length), 0);
    return Array.from({ length: count }, (_, place) => lists.map((list) => list[place]));
  };
  const [videos = [], audios = []] = (['video', 'audio'] as const).map((type) =>
    container.defaultCodec(type) === undefined ? [] : tracksOf(type).slice(0, container.holdsMany ? undefined : 1),
  );
  if (videos.length + audios.length === 0) {
    throw createError('invalid-argument', `There is no video or audio that format ${container.label} can hold`);
  }
  for (const track of videos) planVideo(context, track);
  for (const track of audios) planAudio(context, track, videos.length > 0);
  for (const track of tracksOf('subtitle')) planSubtitles(context, track);
}

function partsOf({ streams, graphs }: EditContext): PlanPart[] {
  const holders = [...streams.map(({ source }) => source), ...graphs.flatMap(({ inputs }) => inputs)];
  return holders.flatMap((holder) => ('parts' in holder && holder.parts) || []);
}

function planInput({ clip, reading }: Segment, segments: readonly Segment[], parts: readonly PlanPart[]): PlanInput {
  const scans = segments.flatMap((segment) => (segment.reading === reading ? [...segment.scans.values()] : []));
  const own = parts.filter(({ from }) => from?.input === reading);
  const seek =
    own.reduce((first, { readFrom = clip.zero }) => Math.min(first, readFrom), Number.POSITIVE_INFINITY) - SEEK_MARGIN;
  const maySeek = own.length > 0 && seek > clip.zero && scans.every(({ flaw }) => flaw !== 'jumps');
  const streams = streamsOf(clip, 'video').flatMap((stream) => {
    const decoder = alphaDecoder(stream);
    return decoder ? [{ index: stream.index, decoder }] : [];
  });
  return {
    source: typeof clip.source === 'string' ? clip.source : undefined,
    seek: maySeek ? seek : undefined,
    streams,
  };
}
