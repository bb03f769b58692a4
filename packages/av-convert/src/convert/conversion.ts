import type { InputSource, OutputDestination } from 'av-format';
import type { PreparedOutput } from 'av-format/internal';
import { formatTime, type Options } from 'av-util';
import { createError, type EngineProgress, encodeOptions } from 'av-util/internal';
import type { PlanOutput } from '../plan/plan.js';
import type { WrittenOutput } from '../plan/run-plan.js';
import { MediaSource, planLocation } from '../shared/media-source.js';
import { pathOf } from '../shared/paths.js';
import type { JobResult } from '../shared/result.js';
import type { JobScope, RunOptions } from '../shared/scope.js';
import { Container } from './container.js';
import type { Context, Track } from './draft.js';
import { noteLosses } from './losses.js';
import { planChapters, planFileTags } from './metadata.js';
import type { VideoSettings } from './options.js';
import { Passes, type Share } from './passes/passes.js';
import { SizeTarget } from './passes/target-size.js';
import { addFirstPass, encoderOf, hasTwoPasses } from './passes/two-pass.js';
import { type Request, rereads } from './request.js';
import { planTracks } from './tracks.js';

export interface WriteOptions extends Pick<RunOptions, 'ignoresStop'> {
  /** In place of the conversion's own, one for each. */
  tracks?: readonly Track[] | undefined;
  /** Ends the output after this many microseconds. */
  duration?: number | undefined;
  check?: RunOptions['onFinished'];
}

const isRewritable = (destination: OutputDestination): boolean =>
  pathOf(destination) !== undefined || Object(destination).memory === true;

/** A conversion that is planned, and has yet to run. */
export class Conversion {
  readonly context: Context;
  readonly passes: Passes;
  readonly tracks: readonly Track[];
  readonly destination: OutputDestination;
  readonly #settings: { format: string; options: Options };
  readonly #output: Omit<PlanOutput, 'streams'>;
  #unused: PreparedOutput | undefined;

  private constructor(context: Context, passes: Passes, tracks: readonly Track[], destination: OutputDestination) {
    this.context = context;
    this.passes = passes;
    this.tracks = tracks;
    this.destination = destination;
    const options = { ...muxerOptions(context, tracks, isRewritable(destination)), ...context.request.formatOptions };
    this.#settings = { format: context.container.name, options };
    this.#output = {
      destination: planLocation(destination),
      format: context.container.name,
      options: Object.fromEntries(encodeOptions(options)),
      metadata: planFileTags(context),
      chapters: planChapters(context),
    };
  }

  /** Unless it `writes`, the destination only tells the format. */
  static async plan(
    scope: JobScope,
    source: InputSource,
    destination: OutputDestination,
    request: Request,
    { writes = true } = {},
  ): Promise<Conversion> {
    const container = new Container(destination, request.format, request.preset);
    if (writes && request.targetSize !== undefined && !isRewritable(destination)) {
      throw createError(
        'unsupported',
        'targetSize may take several attempts, so it needs a path or memory to write to',
      );
    }
    for (const input of [source, ...request.subtitles.map((settings) => settings.source)]) scope.protect(input);
    const context: Context = { scope, request, container, sources: await openSources(scope, source, request) };
    if (writes) await scope.expectWritable(destination);
    const passes = new Passes(context);
    const conversion = new Conversion(context, passes, await planTracks(context, passes), destination);
    // Preparing finds wrong options, which should not have to wait for the earlier passes.
    if (writes) conversion.#unused = await scope.prepare(destination, conversion.#settings);
    return conversion;
  }

  async runWhole(): Promise<JobResult> {
    const { context, passes, tracks } = this;
    const { targetSize } = context.request;
    const target = targetSize === undefined ? undefined : new SizeTarget(context, targetSize, tracks);
    if (target) passes.add(0.02, (share) => target.estimate(passes, share));
    for (const track of tracks.filter(({ pick, graph }) => graph && pick.stream.type === 'video')) {
      const { twoPass = target !== undefined && hasTwoPasses(track) } = track.pick.settings as VideoSettings;
      if (twoPass) await addFirstPass(context, track, passes);
    }
    return this.run((share) => (target ? target.reach((check) => this.write(share, { check })) : this.write(share)));
  }

  /** Runs the passes that have been added, and then `last`, which is to `write` the output. */
  async run(last: (share: Share) => Promise<WrittenOutput | undefined>): Promise<JobResult> {
    const { context, passes, tracks } = this;
    let written: WrittenOutput | undefined;
    passes.add(1, async (share) => {
      written = await last(share);
    });
    await passes.runAll();
    if (written || context.scope.options.explain)
      await noteLosses(context, { ...this.#output, streams: tracks.map(({ plan }) => plan) }, written);
    return context.scope.result(written && [written]);
  }

  async write(share: Share, options: WriteOptions = {}): Promise<WrittenOutput | undefined> {
    const { tracks = this.tracks, duration, check, ignoresStop } = options;
    const prepared = this.#unused ?? (await this.context.scope.prepare(this.destination, this.#settings));
    this.#unused = undefined;
    const onFinished = (progress: EngineProgress) => {
      checkCounts(this.context, tracks, progress);
      check?.(progress);
    };
    try {
      const plan = { ...this.#output, duration };
      return await this.passes.run(tracks, { prepared, plan }, { share, onFinished, ignoresStop });
    } catch (thrown) {
      await prepared.discard(thrown);
      throw thrown;
    }
  }
}

async function openSources(scope: JobScope, source: InputSource, request: Request): Promise<Context['sources']> {
  const { input } = request;
  // A copy needs a time for every frame, which some formats leave out.
  const options = request.video.some(({ codec }) => codec === 'copy')
    ? { fflags: '+genpts', ...input?.options }
    : input?.options;
  const main = await MediaSource.open(scope, source, {
    format: input?.format,
    options,
    rereads: rereads(request) || request.chunks !== undefined,
  });
  if (rereads(request) && !main.isRepeatable) {
    throw createError(
      'unsupported',
      'These settings read the input twice, which a device, a pipe or a live URL does not allow',
    );
  }
  const sources: [MediaSource, ...MediaSource[]] = [main];
  for (const { source: file } of request.subtitles) {
    if (file !== undefined) sources.push(await MediaSource.open(scope, file, { rereads: true, input: sources.length }));
  }
  return sources;
}

function muxerOptions({ container }: Context, tracks: readonly Track[], isRewritable: boolean): Options {
  // Left alone, the playlist would name only the last five segments.
  if (container.name === 'hls') return { hls_list_size: 0 };
  if (!container.isMp4) return {};
  const codecOf = (track: Track) => (track.graph ? encoderOf(track).name : track.pick.stream.codec);
  return {
    // With its index first, a file plays while it downloads.
    movflags: isRewritable ? '+faststart' : undefined,
    // Older FFmpeg writes FLAC, TrueHD and Dolby Vision's record only when told that it may.
    strict: tracks.some((track) => ['flac', 'truehd'].includes(codecOf(track) ?? '')) ? 'experimental' : 'unofficial',
  };
}

/** Refuses to pass off an empty file as a result, and notes streams that came out empty. */
function checkCounts(
  { scope, request, sources }: Context,
  tracks: readonly Track[],
  { outputs: [output] }: EngineProgress,
): void {
  const counts = tracks.map((track, index) => ({ track, ...output?.streams[index] }));
  const main = counts.filter(
    ({ track: { pick } }) =>
      ['video', 'audio'].includes(pick.stream.type) && !pick.stream.disposition.includes('attached_pic'),
  );
  const empty = main.filter(({ packets }) => packets === 0);
  if (main.length > 0 && empty.length === main.length && !scope.control.isStopping) {
    const { duration } = sources[0].description;
    if (request.from === 0) throw createError('invalid-data', 'Nothing in the input could be decoded');
    const length = duration === null ? '' : `; it lasts ${formatTime(duration / 1e6)}`;
    throw createError('invalid-argument', `The input has nothing from ${formatTime(request.from / 1e6)} on${length}`);
  }
  for (const { track } of empty) {
    scope.report.note('lost', 'empty-stream', 'Nothing of it reached the output.', {
      input: 0,
      stream: track.pick.stream.index,
    });
  }
}
