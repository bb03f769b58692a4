import { createError, type EngineProgress, type Plan, startEngine } from 'av-convert/internal';
import type { Context } from '../plan/context.js';
import { describeMapping } from '../report/mapping.js';
import { type ProgressListener, Reporter } from '../report/reporter.js';
import { isInteractive, listenForStop } from './keys.js';
import { checkOutput } from './overwrite.js';

const EXIT_ON_SIGNAL = 255;
const EXIT_ON_DECODING_ERRORS = 69;
const DEFAULT_MAX_ERROR_RATE = 2 / 3;
const POLL_MS = 50;

/** Runs a checked command, and returns its exit code. */
export async function runPlanned(context: Context, plan: Plan, onProgress?: ProgressListener): Promise<number> {
  const {
    command: { io, log },
    globals,
    inputs,
    outputs,
  } = context;
  const maxErrorRate = globals.get('max_error_rate')?.number() ?? DEFAULT_MAX_ERROR_RATE;
  const cpuLimit = globals.get('timelimit')?.integer(0);
  const abortOn = abortConditions(context);
  for (const output of outputs) checkOutput(context, output);
  await using reporter = await Reporter.open(context, plan, onProgress);
  log.info(describeMapping(context));
  if (isInteractive(context)) log.info('Press [q] to stop, [?] for help');

  const options = { listener: log.listener(), signal: io.signal, takesStrayLogs: io.isProcess };
  const run = startEngine(
    plan,
    inputs.map(({ opened }) => opened),
    outputs.map(({ prepared }) => prepared),
    options,
  );
  let reason: string | undefined;
  const stop = (why?: string): void => {
    reason ??= why;
    run.stop();
  };
  const stopListening = listenForStop(context, (signal) =>
    stop(signal === undefined ? undefined : `received signal ${signal}`),
  );
  const cpuAtStart = process.cpuUsage();
  const timer = setInterval(
    () => {
      reporter.update(run.progress());
      if (cpuLimit !== undefined && process.cpuUsage(cpuAtStart).user > cpuLimit * 1e6) stop('reached the time limit');
    },
    Math.min(POLL_MS, reporter.periodMs),
  );
  try {
    await run.finished;
  } finally {
    clearInterval(timer);
    stopListening();
  }
  for (const { prepared } of outputs) await prepared.commit();
  const progress = run.progress() as EngineProgress;
  reporter.finish(progress);

  checkEmptiness(context, progress, abortOn);
  if (reason !== undefined) log.info(`Exiting normally, ${reason}.`);
  if (errorRate(progress) <= maxErrorRate) return reason === undefined ? 0 : EXIT_ON_SIGNAL;
  log.fatal(`Conversion failed: ${Math.round(errorRate(progress) * 100)}% of the frames could not be decoded`);
  return EXIT_ON_DECODING_ERRORS;
}

function errorRate({ inputs }: EngineProgress): number {
  const streams = inputs.flatMap((input) => input.streams);
  const errors = streams.reduce((sum, stream) => sum + stream.decodeErrors, 0);
  return errors && errors / streams.reduce((sum, stream) => sum + stream.frames, errors);
}

function abortConditions({ globals }: Context): string[] {
  const setting = globals.get('abort_on');
  const conditions = setting?.value.split('+').filter((name) => name !== '' && name !== '0') ?? [];
  if (conditions.some((name) => !/^empty_output(_stream)?$/.test(name)))
    throw setting?.invalid('empty_output or empty_output_stream');
  return conditions;
}

function checkEmptiness({ outputs }: Context, progress: EngineProgress, abortOn: readonly string[]): void {
  const streams = outputs.flatMap((output) =>
    output.streams
      .filter(({ type }) => type !== 'attachment')
      .map(({ index }) => ({
        name: `#${output.index}:${index}`,
        packets: progress.outputs[output.index]?.streams[index]?.packets,
      })),
  );
  const empty = streams.filter(({ packets }) => !packets);
  if (abortOn.includes('empty_output') && empty.length === streams.length)
    throw createError('invalid-data', 'Empty output');
  if (abortOn.includes('empty_output_stream') && empty[0])
    throw createError('invalid-data', `Empty output on stream ${empty[0].name}`);
}
