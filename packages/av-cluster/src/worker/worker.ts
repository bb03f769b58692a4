import {
  type AbortOptions,
  expectInteger,
  expectKeys,
  expectSignal,
  invalidArgument,
  native,
  onAbort,
  parseTime,
  type Time,
} from 'av-convert/internal';
import { Worker } from 'bullmq';
import { Connection } from '../redis/connection.js';
import { Storage } from '../storage/storage.js';
import type { QueueOptions } from '../submit/queue.js';
import type { Workplace } from './attempt.js';
import type { WorkerEvent } from './events.js';
import { processTask } from './processor.js';
import { WorkerRoots } from './roots.js';

export interface WorkerOptions extends QueueOptions, AbortOptions {
  /** The folders and `s3:` prefixes under which jobs may read and write. The default is the working folder. */
  roots?: readonly (string | URL)[] | undefined;
  /** How many tasks it runs at once. The default is 1. */
  concurrency?: number | undefined;
  /** How many threads each codec and filter graph of a chunk may use. By default, all cores. */
  threads?: number | undefined;
  /** How long a worker may be silent before its task goes to another. The default is 30 s. */
  lockTimeout?: Time | undefined;
  onEvent?: ((event: WorkerEvent) => void) | undefined;
}

const KEYS = ['password', 'tls', 's3', 'signal', 'roots', 'concurrency', 'threads', 'lockTimeout', 'onEvent'];

/** Takes tasks from the queue until it is closed. Aborting `signal` closes it at once, and hands its tasks back. */
export async function startWorker(url: string | URL, options: WorkerOptions = {}): Promise<QueueWorker> {
  const {
    password,
    tls,
    s3,
    signal,
    concurrency = 1,
    threads,
    lockTimeout = 30,
    onEvent,
  } = expectKeys('options', options, KEYS);
  expectSignal(signal);
  expectInteger('concurrency', concurrency, 1, 1024);
  if (threads !== undefined) expectInteger('threads', threads, 1, 1024);
  const lockMilliseconds = Math.round(parseTime(lockTimeout, 'lockTimeout') * 1000);
  if (lockMilliseconds < 1000 || lockMilliseconds > 86_400_000) {
    throw invalidArgument('lockTimeout', 'a time from 1 s to a day', lockTimeout);
  }
  if (onEvent !== undefined && typeof onEvent !== 'function') throw invalidArgument('onEvent', 'a function', onEvent);
  const emit = (event: WorkerEvent) => {
    try {
      onEvent?.(event);
    } catch (thrown) {
      process.emitWarning(`A worker's onEvent threw: ${thrown}`, 'AvWarning');
    }
  };
  // A machine on which FFmpeg does not load must not take tasks, only to fail them.
  native();
  const roots = await WorkerRoots.of(options.roots ?? [process.cwd()]);
  const storage = new Storage(s3);
  const connection = await Connection.open(url, { password, tls });
  return await QueueWorker.start({ connection, storage, roots, threads, lockMilliseconds, emit }, concurrency, signal);
}

export class QueueWorker implements AsyncDisposable {
  readonly #workplace: Workplace;
  readonly #worker: Worker;
  #forgetSignal = () => {};
  #running = 0;
  #closing: Promise<void> | undefined;

  private constructor(workplace: Workplace, concurrency: number) {
    const { connection, lockMilliseconds, emit } = workplace;
    this.#workplace = workplace;
    this.#worker = new Worker(
      connection.address.queueName,
      (job, _token, signal) => {
        this.#running++;
        return processTask(workplace, job, signal).finally(() => this.#running--);
      },
      {
        connection: connection.redis,
        concurrency,
        lockDuration: lockMilliseconds,
        stalledInterval: Math.round(lockMilliseconds / 2),
        // `processTask` has the limit, since a job that BullMQ gives up on would not be cleaned up after.
        maxStalledCount: 2 ** 31 - 1,
        runRetryDelay: 1000,
      },
    );
    this.#worker.on('lockRenewalFailed', (ids) => {
      for (const id of ids) this.#worker.cancelJob(id);
    });
    this.#worker.on('error', (error) => {
      const isOutage = !connection.isOnline || 'syscall' in error;
      if (!isOutage && !this.#closing) emit({ type: 'warning', message: connection.explain(error).message });
    });
    this.#reportOutages();
  }

  /** @internal */
  static async start(workplace: Workplace, concurrency: number, signal: AbortSignal | undefined): Promise<QueueWorker> {
    const worker = new QueueWorker(workplace, concurrency);
    try {
      await workplace.connection.ask(worker.#worker.waitUntilReady());
      expectSignal(signal);
    } catch (thrown) {
      await worker.close();
      throw thrown;
    }
    worker.#forgetSignal = onAbort(signal, () => {
      void worker.close();
      worker.#worker.cancelAllJobs();
    });
    return worker;
  }

  /** Takes no more tasks, and resolves once those under way are done and the worker has disconnected. */
  close(): Promise<void> {
    this.#closing ??= this.#drain();
    return this.#closing;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #drain(): Promise<void> {
    const { connection, storage } = this.#workplace;
    // An idle worker has nothing to tell a Redis that is away.
    const isForced = this.#running === 0 && !connection.isOnline;
    await this.#worker.close(isForced);
    this.#forgetSignal();
    connection.close();
    storage.close();
  }

  #reportOutages(): void {
    const { connection, emit } = this.#workplace;
    let isAway = false;
    const note = (isAwayNow: boolean, news: string) => {
      if (isAway !== isAwayNow && !this.#closing) {
        emit({ type: 'warning', message: `Redis at ${connection.address.label} ${news}` });
      }
      isAway = isAwayNow;
    };
    connection.redis.on('close', () => note(true, 'is away; waiting for it'));
    connection.redis.on('ready', () => note(false, 'is back'));
  }
}
