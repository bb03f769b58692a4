import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve, sep } from 'node:path';
import { type ConvertOptions, convert, type JobResult } from 'av-convert';
import {
  createError,
  getOutputFormat,
  guessOutputFormat,
  listInputFormats,
  makeFolder,
  PRESET_FORMATS,
} from 'av-convert/internal';
import { describeFailure, type Failure, printFailure } from './failure.js';
import { isInterrupted, printResult, sourceOf, watchJob } from './job.js';
import type { QueueFlags, Submit, Submitter } from './queue.js';
import { printable, toJson } from './terminal.js';

/** What lies beside media in a folder, and is not meant by "convert this folder". */
const SIDE_FILES =
  /^(jpe?g|png|bmp|webp|tiff?|heic|svg|ico|txt|nfo|xml|srt|vtt|ass|ssa|sub|idx|lrc|m3u8?|mpd|cue|bin)$/;

const isFolder = async (path: string) => (await stat(path).catch(() => undefined))?.isDirectory() ?? false;

export async function isBatch(inputs: readonly string[], output: string): Promise<boolean> {
  return (
    inputs.length > 1 ||
    output.endsWith(sep) ||
    output.endsWith('/') ||
    (await isFolder(output)) ||
    (await isFolder(inputs[0] ?? ''))
  );
}

/** The media under a folder, by their paths from it. `except` is the output, which may lie within. */
async function mediaIn(folder: string, except: string, known: Set<string>): Promise<string[]> {
  const found: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const [path, extension] = [join(folder, entry.name), extname(entry.name).slice(1).toLowerCase()];
    if (entry.name.startsWith('.') || resolve(path) === resolve(except)) continue;
    if (entry.isDirectory()) found.push(...(await mediaIn(path, except, known)).map((name) => join(entry.name, name)));
    else if (!SIDE_FILES.test(extension) && (known.has(extension) || guessOutputFormat(entry.name)))
      found.push(entry.name);
  }
  return found.sort();
}

function extensionOf({ format, preset }: ConvertOptions): string {
  const name = format ?? (preset && PRESET_FORMATS[preset]);
  if (name === undefined)
    throw createError('invalid-argument', 'Several files need --format or --preset to say what to make of them');
  return guessOutputFormat(`file.${name}`) ? name : (getOutputFormat(name).extensions[0] ?? name);
}

async function listTasks(
  inputs: readonly string[],
  folder: string,
  extension: string,
): Promise<{ input: string; output: string }[]> {
  const known = new Set(listInputFormats().flatMap(({ extensions }) => extensions));
  const files: { input: string; name: string }[] = [];
  for (const input of inputs) {
    if (!(await isFolder(input))) files.push({ input, name: basename(input) });
    else files.push(...(await mediaIn(input, folder, known)).map((name) => ({ input: join(input, name), name })));
  }
  const stemOf = (name: string) => name.slice(0, name.length - extname(name).length);
  const counts = new Map<string, number>();
  for (const { name } of files)
    counts.set(stemOf(name).toLowerCase(), (counts.get(stemOf(name).toLowerCase()) ?? 0) + 1);
  // a.mov and a.avi become a.mov.mp4 and a.avi.mp4.
  return files.map(({ input, name }) => ({
    input,
    output: join(folder, `${counts.get(stemOf(name).toLowerCase()) === 1 ? stemOf(name) : name}.${extension}`),
  }));
}

interface Outcome {
  input: string;
  output: string;
  /** Of a queued job. */
  id?: string;
  result?: JobResult;
  error?: Failure;
}

interface Queueing {
  submitter: Submitter;
  submitOf(input: string, output: string): Submit;
}

/**
 * Converts files into a folder: one after another, or all at once through a queue. It goes on past a failure, and
 * lists the failures at the end.
 */
export async function convertBatch(
  inputs: readonly string[],
  folder: string,
  flags: QueueFlags,
  options: ConvertOptions,
  queueing?: Queueing,
): Promise<void> {
  if (!(await isFolder(folder)) && guessOutputFormat(basename(folder)) && !folder.endsWith('/')) {
    throw createError(
      'invalid-argument',
      `Several files go into a folder, but '${folder}' names a file. To make one file of them, use av join`,
    );
  }
  const tasks = await listTasks(inputs, folder, extensionOf(options));
  if (tasks.length === 0) throw createError('not-found', `There is no media in ${inputs.join(', ')}`);
  const all: Outcome[] = tasks;
  const taken = new Set(tasks.map(({ input }) => resolve(input)));
  const unmakes: (() => Promise<void>)[] = [];
  const forEachLeft = async (step: (outcome: Outcome) => Promise<void>) => {
    for (const [index, outcome] of all.entries()) {
      if (isInterrupted) break;
      if (outcome.error) continue;
      if (!flags.quiet) process.stderr.write(`[${index + 1}/${tasks.length}] ${printable(outcome.input)}\n`);
      try {
        await step(outcome);
        if (outcome.result && !flags.json) printResult(flags, outcome.result);
      } catch (thrown) {
        outcome.error = describeFailure(thrown);
        if (!flags.quiet) printFailure(outcome.error);
      }
    }
  };
  await forEachLeft(async (outcome) => {
    const { input, output } = outcome;
    if (taken.has(resolve(output)))
      throw createError('already-exists', `'${output}' is an input or an earlier output of this batch`);
    taken.add(resolve(output));
    unmakes.unshift(await makeFolder(dirname(output)));
    if (queueing) outcome.id = await queueing.submitter.submit(queueing.submitOf(input, output));
    else
      outcome.result = await watchJob(flags, (common) => convert(sourceOf(input), output, { ...options, ...common }));
    if (flags.detach && !flags.json) process.stdout.write(`${outcome.id}\n`);
  });
  if (queueing && !flags.detach) {
    await forEachLeft(async (outcome) => {
      outcome.result = await queueing.submitter.wait(outcome.id ?? '');
    });
  }
  // Only those that stayed empty go. A worker makes again what it needs.
  for (const unmake of unmakes) await unmake();
  const outcomes = all.filter(({ id, result, error }) => id ?? result ?? error);
  if (flags.json) process.stdout.write(toJson(outcomes));
  const failed = outcomes.filter(({ error }) => error);
  if (failed.length === 0) return;
  const lines = failed.map(({ input, error }) => `  ${printable(`${input}: ${error?.message}`)}\n`);
  process.stderr.write(`${failed.length} of ${tasks.length} failed:\n${lines.join('')}`);
  process.exitCode ||= 1;
}
