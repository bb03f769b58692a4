import type { InputSource, OutputDestination } from 'av-format';
import { formatTime, type Options } from 'av-util';
import { createError, type EngineProgress, encodeOptions } from 'av-util/internal';
import type { Job } from '../job/job.js';
import type { PlanOutput } from '../plan/plan.js';
import type { WrittenOutput } from '../plan/run-plan.js';
import { MediaSource, planLocation } from '../shared/media-source.js';
import { pathOf } from '../shared/paths.js';
import type { JobResult } from '../shared/result.js';
import { type JobScope, type RunOptions, startJob } from '../shared/scope.js';
import { Container } from './container.js';
import type { Context, Track } from './draft.js';
import { noteLosses } from './losses.js';
import { planChapters, planFileTags } from './metadata.js';
import { CONVERT_KEYS, type ConvertOptions, type VideoSettings } from './options.js';
import { Passes } from './passes/passes.js';
import { SizeTarget } from './passes/target-size.js';
import { addFirstPass, encoderOf, hasTwoPasses } from './passes/two-pass.js';
import { type Request, rereads, toRequest } from './request.js';
import { planTracks } from './tracks.js';

/** Converts media. It copies each stream that already fits, encodes the others, and says what it did and why. */
export function convert(
  source: InputSource,
  destination: OutputDestination,
  options: ConvertOptions = {},
): Job<JobResult> {
  return startJob(options, CONVERT_KEYS, async (scope) => {
    const request = toRequest(options);
    const container = new Container(destination, request.format, request.preset);
    const isRewritable = pathOf(destination) !== undefined || Object(destination).memory === true;
    if (request.targetSize !== undefined && !isRewritable) {
      throw createError(
        'unsupported',
        'targetSize may take several attempts, so it needs a path or memory to write to',
      );
    }
    for (const input of [source, ...request.subtitles.map((settings) => settings.source)]) scope.protect(input);
    const context: Context = { scope, request, container, sources: await openSources(scope, source, request) };
    await scope.expectWritable(destination);
    const passes = new Passes(context);
    const tracks = await planTracks(context, passes);

    const settings = {
      format: container.name,
      options: { ...muxerOptions(context, tracks, isRewritable), ...request.formatOptions },
    };
    const output: Omit<PlanOutput, 'streams'> = {
      destination: planLocation(destination),
      format: settings.format,
      options: Object.fromEntries(encodeOptions(settings.options)),
      metadata: planFileTags(context),
      chapters: planChapters(context),
    };
    // Preparing finds wrong options, which should not have to wait for the earlier passes.
    let unused: Awaited<ReturnType<JobScope['prepare']>> | undefined = await scope.prepare(destination, settings);
    const write = async (share: RunOptions['share'], check?: RunOptions['onFinished']) => {
      const prepared = unused ?? (await scope.prepare(destination, settings));
      unused = undefined;
      const onFinished = (progress: EngineProgress) => {
        checkCounts(context, tracks, progress);
        check?.(progress);
      };
      try {
        return await passes.run(tracks, { prepared, plan: output }, { share, onFinished });
      } catch (thrown) {
        await prepared.discard(thrown);
        throw thrown;
      }
    };

    const target = request.targetSize === undefined ? undefined : new SizeTarget(context, request.targetSize, tracks);
    if (target) passes.add(0.02, (share) => target.estimate(passes, share));
    for (const track of tracks.filter(({ pick, graph }) => graph && pick.stream.type === 'video')) {
      const { twoPass = target !== undefined && hasTwoPasses(track) } = track.pick.settings as VideoSettings;
      if (twoPass) await addFirstPass(context, track, passes);
    }
    let written: WrittenOutput | undefined;
    passes.add(1, async (share) => {
      written = await (target ? target.reach((check) => write(share, check)) : write(share));
    });
    await passes.runAll();
    if (written || options.explain)
      await noteLosses(context, { ...output, streams: tracks.map(({ plan }) => plan) }, written);
    return scope.result(written && [written]);
  });
}

async function openSources(scope: JobScope, source: InputSource, request: Request): Promise<Context['sources']> {
  const { textEncoding, input } = request;
  // A copy needs a time for every frame, which some formats leave out.
  const options = request.video.some(({ codec }) => codec === 'copy')
    ? { fflags: '+genpts', ...input?.options }
    : input?.options;
  const main = await MediaSource.open(scope, source, {
    format: input?.format,
    options,
    textEncoding,
    rereads: rereads(request),
  });
  if (rereads(request) && !main.isRepeatable) {
    throw createError(
      'unsupported',
      'These settings read the input twice, which a device, a pipe or a live URL does not allow',
    );
  }
  const sources: [MediaSource, ...MediaSource[]] = [main];
  for (const { source: file } of request.subtitles) {
    if (file !== undefined)
      sources.push(await MediaSource.open(scope, file, { textEncoding, rereads: true, input: sources.length }));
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
