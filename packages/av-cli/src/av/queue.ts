// What the sub-commands that use a queue share.

import type { JobQueue, QueueOptions } from 'av-cluster';
import type { JobOptions, JobResult } from 'av-convert';
import { createError, Job } from 'av-convert/internal';
import type { Command } from 'commander';
import { loadOptional } from '../common/optional-package.js';
import { isInterrupted, type JobFlags, printResult, sourceOf, watchJob } from './job.js';
import { toJson } from './terminal.js';
import { integer } from './values.js';

const CTRL_C = 130;

export const QUEUE_HELP = 'redis://host:port, or rediss:// for TLS. The password may be in AV_QUEUE_PASSWORD';

export interface QueueFlags extends JobFlags {
  queue?: string;
  priority?: number;
  detach?: boolean;
}

export type Submit = (queue: JobQueue, options: JobOptions & { priority?: number | undefined }) => Promise<string>;

/** av-cluster is installed apart, so that nobody else has BullMQ and the AWS SDK. */
export function loadCluster(): Promise<typeof import('av-cluster')> {
  return loadOptional('av-cluster', 'A queue', import('av-cluster'));
}

export function queueOptions(): QueueOptions {
  return { password: process.env.AV_QUEUE_PASSWORD || undefined };
}

export async function withQueue<T>(url: string, work: (queue: JobQueue) => Promise<T>): Promise<T> {
  const queue = await (await loadCluster()).openQueue(url, queueOptions());
  return await work(queue).finally(() => queue.close());
}

export function addQueueOptions(command: Command): Command {
  return command
    .optionsGroup('On other machines:')
    .option('--queue <url>', `leave the work to av worker: ${QUEUE_HELP}`)
    .option('--priority <number>', 'lower goes first (default: 100)', integer)
    .option('--detach', "print the job's id and leave; see av attach and av cancel")
    .hook('preAction', () => {
      const { queue, priority, detach, keepPartial, explain } = command.opts<QueueFlags>();
      if (queue === undefined && (detach || priority !== undefined)) {
        command.error('error: --detach and --priority need --queue');
      }
      if (queue !== undefined && keepPartial) command.error('error: --keep-partial cannot be used with --queue');
      if ((queue === undefined || explain) && command.args.some((word) => /^s3:\/\//i.test(word))) {
        command.error('error: s3:// needs --queue, and cannot be used with --explain');
      }
    });
}

/** Explaining needs no worker. */
export function isQueued(flags: QueueFlags): flags is QueueFlags & { queue: string } {
  return flags.queue !== undefined && !flags.explain;
}

/** av-cluster says what is wrong with anything but a path or an `s3:` URL. */
export function placeOf(argument: string): string | URL {
  return sourceOf(argument) as string | URL;
}

/** Shows a job's progress until it ends, or until a signal ends the watching. */
export function watchQueued(queue: JobQueue, id: string, flags: JobFlags): Promise<JobResult> {
  return watchJob(flags, ({ signal }) => queue.attach(id, { signal }) as Job<JobResult>);
}

export function leftRunning(ids: readonly string[]): Error {
  const [first] = ids;
  const what = ids.length === 1 ? 'The job goes' : `${ids.length} jobs go`;
  return createError('aborted', `${what} on. To follow it again: av attach ${first} --queue URL`);
}

/** Submits a command's jobs and waits for them. */
export class Submitter {
  readonly #queue: JobQueue;
  readonly #flags: QueueFlags;
  readonly #unfinished = new Set<string>();

  private constructor(queue: JobQueue, flags: QueueFlags) {
    this.#queue = queue;
    this.#flags = flags;
  }

  /** Ctrl-C cancels what `work` has submitted. Other signals, as from a shutdown or a closed terminal, leave it running. */
  static run(flags: QueueFlags & { queue: string }, work: (submitter: Submitter) => Promise<void>): Promise<void> {
    return withQueue(flags.queue, async (queue) => {
      const submitter = new Submitter(queue, flags);
      // Some hosts of Redis do not list their clients.
      if (!flags.quiet && (await queue.countWorkers().catch(() => undefined)) === 0) {
        process.stderr.write('No worker is connected yet. Start one with: av worker --queue URL\n');
      }
      await work(submitter).finally(() => submitter.#afterSignal());
    });
  }

  async submit(submit: Submit): Promise<string> {
    const { priority, quiet, detach } = this.#flags;
    const start = (common: JobOptions) => new Job(() => submit(this.#queue, { ...common, priority }));
    const id = await watchJob({ ...this.#flags, quiet: true }, start);
    this.#unfinished.add(id);
    if (!quiet && !detach) process.stderr.write(`Queued as job ${id}\n`);
    return id;
  }

  async wait(id: string): Promise<JobResult> {
    if (isInterrupted) throw createError('aborted', 'The operation was aborted');
    return await watchQueued(this.#queue, id, this.#flags).finally(() => isInterrupted || this.#unfinished.delete(id));
  }

  async #afterSignal(): Promise<void> {
    const ids = [...this.#unfinished];
    if (!isInterrupted || ids.length === 0) return;
    if (process.exitCode !== CTRL_C) throw leftRunning(ids);
    const late = (await Promise.all(ids.map((id) => this.#queue.cancel(id)))).filter((isCancelled) => !isCancelled);
    const what = ids.length === 1 ? 'The job' : `${late.length} of ${ids.length} jobs`;
    throw createError('aborted', late.length > 0 ? `${what} had ended before Ctrl-C could cancel it` : 'Cancelled');
  }
}

/** Queues one job, and prints its result or, with `--detach`, its id. */
export function runQueued(flags: QueueFlags & { queue: string }, submit: Submit): Promise<void> {
  return Submitter.run(flags, async (submitter) => {
    const id = await submitter.submit(submit);
    if (flags.detach) process.stdout.write(flags.json ? toJson({ id }) : `${id}\n`);
    else printResult(flags, await submitter.wait(id));
  });
}
