import { randomBytes } from 'node:crypto';
import type { ConvertOptions, JobOptions, JobResult, PackageOptions, Job as RunningJob } from 'av-convert';
import {
  type AbortOptions,
  createError,
  expectInteger,
  expectKeys,
  expectObject,
  expectSignal,
  expectString,
} from 'av-convert/internal';
import { FlowProducer, Queue } from 'bullmq';
import { type PieceTask, pieceJobId, RETENTION_SECONDS, type RootTask } from '../jobs/format.js';
import { VerdictKey } from '../jobs/verdict.js';
import type { RedisSettings } from '../redis/address.js';
import { Connection } from '../redis/connection.js';
import { toPlace } from '../storage/place.js';
import { type S3Settings, Storage } from '../storage/storage.js';
import { AttachedJob } from './attached-job.js';
import { describeConvert, describePackage, type Request } from './describe.js';
import { findJob, follow } from './follow.js';

export interface QueueOptions extends RedisSettings {
  s3?: S3Settings | undefined;
}

export interface SubmitOptions {
  /** From 1 to 1,000,000; lower goes first. The default is 100. */
  priority?: number | undefined;
}

export interface QueuedConvertOptions
  extends Omit<ConvertOptions, 'explain' | 'concurrency' | 'workFolder'>,
    SubmitOptions {
  /** Where finished chunks wait for the join. By default they lie beside the output. */
  workFolder?: string | URL | undefined;
}

export interface QueuedPackageOptions extends Omit<PackageOptions, 'explain'>, SubmitOptions {}

/** A job that runs elsewhere. Await it for the result; iterate over it for progress. */
export type QueuedJob<Result = JobResult> = Omit<RunningJob<Result>, 'stop'>;

const RETRIES = { attempts: 3, backoff: { type: 'exponential', delay: 1000 } };
const KEEP = { removeOnComplete: { age: RETENTION_SECONDS }, removeOnFail: { age: RETENTION_SECONDS } };

/** Connects to the queue at `redis://…` or `rediss://…`. It rejects at once if Redis cannot be reached. */
export async function openQueue(url: string | URL, options: QueueOptions = {}): Promise<JobQueue> {
  const { s3, ...settings } = expectKeys('options', options, ['password', 'tls', 's3']);
  const storage = new Storage(s3);
  return new JobQueue(await Connection.open(url, settings), storage);
}

/** Submits jobs, follows them and cancels them. Sources and destinations are paths in a shared folder or `s3:` URLs. */
export class JobQueue implements AsyncDisposable {
  readonly #connection: Connection;
  readonly #storage: Storage;
  readonly #queue: Queue;
  readonly #flows: FlowProducer;

  /** @internal */
  constructor(connection: Connection, storage: Storage) {
    this.#connection = connection;
    this.#storage = storage;
    this.#queue = new Queue(connection.address.queueName, { connection: connection.redis }).on('error', () => {});
    this.#flows = new FlowProducer({ connection: connection.redis }).on('error', () => {});
  }

  /**
   * Queues a conversion, and resolves to its id. With `chunks` the workers share it; without, one does it whole.
   * `signal` and `onLog` apply only to the planning, which is done here.
   */
  async convert(source: string | URL, destination: string | URL, options: QueuedConvertOptions = {}): Promise<string> {
    return await this.#submit(source, destination, options as ConvertOptions, describeConvert);
  }

  /** Queues an HLS or DASH ladder, which one worker makes, and resolves to its id. */
  async packageMedia(source: string | URL, folder: string | URL, options: QueuedPackageOptions = {}): Promise<string> {
    return await this.#submit(source, folder, options, async (request) => [await describePackage(request)]);
  }

  /** Follows a job, from any process and for a week after it has ended. Aborting `signal` leaves it running. */
  attach<Result extends JobResult = JobResult>(id: string, options: AbortOptions = {}): QueuedJob<Result> {
    return new AttachedJob(async (control) => {
      const signal = expectSignal(expectKeys('options', options, ['signal']).signal);
      return (await follow(this.#connection, this.#queue, expectString('id', id), control, signal)) as Result;
    });
  }

  /** Ends a job, so that it writes nothing. Resolves to `false` if that comes too late. */
  async cancel(id: string): Promise<boolean> {
    const connection = this.#connection;
    const job = await findJob(connection, this.#queue, expectString('id', id));
    const verdict = new VerdictKey(connection, id);
    const holding = job.finishedOn ? verdict.read() : verdict.propose({ state: 'cancelled' });
    if ((await connection.ask(holding))?.state !== 'cancelled') return false;
    // Running tasks see the verdict. The job itself then goes to a worker, which removes the work folder.
    await connection.ask(job.removeUnprocessedChildren());
    return true;
  }

  /** How many workers are connected. */
  async countWorkers(): Promise<number> {
    return await this.#connection.ask(this.#queue.getWorkersCount());
  }

  /** Disconnects. Jobs go on, and those attached to here reject. */
  async close(): Promise<void> {
    const closing = [this.#queue.close(), this.#flows.close()];
    this.#connection.close();
    this.#storage.close();
    await Promise.allSettled(closing);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #submit<Options extends JobOptions>(
    source: unknown,
    destination: unknown,
    given: Options & SubmitOptions,
    describe: (request: Request<Options>) => Promise<[RootTask, ...PieceTask[]]>,
  ): Promise<string> {
    const { priority = 100, signal, onLog, logLevel, explain, ...options } = expectObject('options', given);
    expectInteger('priority', priority, 1, 1_000_000);
    if (explain || Object(options).concurrency !== undefined) {
      throw createError('invalid-argument', 'The options explain and concurrency do not apply to a queued job');
    }
    const [root, ...pieces] = await describe({
      source: toPlace('input', source),
      destination: toPlace('output', destination),
      options: options as Options,
      life: { signal: expectSignal(signal), onLog, logLevel },
      storeOf: this.#storage.forTask(signal),
    });
    expectSignal(signal);

    const id = `${Date.now().toString(36)}-${randomBytes(5).toString('hex')}`;
    const queueName = this.#queue.name;
    // The job waits for every child, failed or not, so that nothing is still being written when it cleans up.
    const asChild = {
      ...RETRIES,
      priority,
      ignoreDependencyOnFailure: true,
      removeOnComplete: true,
      removeOnFail: true,
    };
    // The longest first, so that the workers end together.
    const children = pieces
      .toSorted((a, b) => b.piece.weight - a.piece.weight)
      .map((data) => ({ queueName, name: data.kind, data, opts: { ...asChild, jobId: pieceJobId(id, data.piece) } }));
    // Without a priority a join comes before all else, where with one it would wait for the chunks of later jobs.
    const opts = { ...RETRIES, ...KEEP, jobId: id, priority: children.length > 0 ? 0 : priority };
    await this.#connection.ask(this.#flows.add({ queueName, name: root.kind, data: root, opts, children }));
    return id;
  }
}
