// What the sub-commands that run a job share. One calls `addJobOptions(command)` after its own options, and in its
// action `await runJob(flags, (options) => cut(sourceOf(input), destinationOf(output), { ...options, … }))`.

import { constants } from 'node:os';
import type { Job, JobOptions, JobResult } from 'av-convert';
import { type InputSource, LOG_LEVELS, type LogLevel, type OutputDestination } from 'av-convert/internal';
import { type Command, Option } from 'commander';
import { ProgressDisplay } from './progress.js';
import { summarize } from './summary.js';
import { printable, toJson } from './terminal.js';
import { addSafetyOptions, safetyOptions, type UntrustedFlags } from './untrusted.js';

export interface JobFlags extends UntrustedFlags {
  json?: boolean;
  explain?: boolean;
  overwrite?: boolean;
  strict?: boolean;
  quiet?: boolean;
  keepPartial?: boolean;
  stallTimeout?: string;
  inputFormat?: string;
  textEncoding?: string;
  logLevel?: LogLevel;
}

export function addJobOptions(command: Command): Command {
  command
    .optionsGroup('Common options:')
    .option('--overwrite', 'replace files that exist')
    .option('--explain', 'say what would be done, and write nothing')
    .option('--json', 'print the result as JSON')
    .option('-q, --quiet', 'print only errors')
    .option('--strict', 'fail on damage in the input')
    .option('--keep-partial', 'on Ctrl-C, finish and keep what has been written')
    .option('--stall-timeout <time>', 'fail once nothing has moved for this long')
    .option('--input-format <name>', "the input's format, where its content does not tell")
    .option('--text-encoding <name>', 'of subtitles or a list that are not Unicode; by default it is detected')
    .addOption(new Option('--log-level <level>', "print FFmpeg's own log").choices(Object.keys(LOG_LEVELS)));
  return addSafetyOptions(command);
}

/** Adds command lines to the end of `--help`. */
export function addExamples(command: Command, examples: readonly string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((line) => `  ${line}`).join('\n')}`);
}

function locationOf(argument: string): string | URL {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(argument) && URL.canParse(argument) ? new URL(argument) : argument;
}

/** `-` is standard input, and `scheme://…` a URL. Anything else is a file's name. */
export function sourceOf(argument: string): InputSource {
  return argument === '-' ? process.stdin : locationOf(argument);
}

let isOutputTaken = false;

/** `-` is standard output, which sends the result to standard error. */
export function destinationOf(argument: string): OutputDestination {
  if (argument !== '-') return locationOf(argument);
  isOutputTaken = true;
  return process.stdout;
}

/** Whether a signal has asked the command to end. */
export let isInterrupted = false;

/** Runs a job with its progress shown, and ends it on a signal. It prints no result. */
export async function watchJob<Result>(flags: JobFlags, start: (options: JobOptions) => Job<Result>): Promise<Result> {
  const { overwrite, explain, strict, stallTimeout, logLevel, inputFormat } = flags;
  const display = new ProgressDisplay();
  const controller = new AbortController();
  const onLog: JobOptions['onLog'] = ({ source, message }) => {
    display.clear();
    process.stderr.write(`${printable(`${source && `[${source}] `}${message}`.trimEnd())}\n`);
  };
  const job = start({
    overwrite,
    explain,
    strict,
    stallTimeout,
    textEncoding: flags.textEncoding,
    signal: controller.signal,
    ...safetyOptions(flags),
    ...(inputFormat !== undefined && { input: { format: inputFormat } }),
    ...(logLevel && { logLevel, onLog }),
  });
  const interrupt = (signal: 'SIGINT' | 'SIGTERM' | 'SIGHUP') => {
    const code = 128 + constants.signals[signal];
    if (controller.signal.aborted) process.exit(code);
    if (flags.keepPartial && !isInterrupted) job.stop();
    else {
      process.exitCode = code;
      controller.abort();
    }
    isInterrupted = true;
  };
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  for (const signal of signals) process.on(signal, interrupt);
  try {
    for await (const progress of job) if (!flags.quiet && !explain) display.show(progress);
    return await job;
  } finally {
    display.clear();
    for (const signal of signals) process.off(signal, interrupt);
  }
}

/** Prints a result as `--json` and `--quiet` say. */
export function printResult(flags: JobFlags, result: JobResult): void {
  const stream = isOutputTaken ? process.stderr : process.stdout;
  if (flags.json) stream.write(toJson(result));
  else if (!flags.quiet || flags.explain) stream.write(summarize(result, stream));
}

/** Runs a job and prints its result. What it throws is printed by `main`. */
export async function runJob<Result extends JobResult>(
  flags: JobFlags,
  start: (options: JobOptions) => Job<Result>,
): Promise<Result> {
  const result = await watchJob(flags, start);
  printResult(flags, result);
  return result;
}
