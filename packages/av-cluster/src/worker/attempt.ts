import { rm } from 'node:fs/promises';
import type { Job, JobOptions } from 'av-convert';
import { createError, expectSignal, onAbort, type PieceSource } from 'av-convert/internal';
import type { Job as BullJob } from 'bullmq';
import type { TaskProgress } from '../jobs/format.js';
import { type Verdict, VerdictKey } from '../jobs/verdict.js';
import type { Connection } from '../redis/connection.js';
import type { Place } from '../storage/place.js';
import type { Storage, StoreFinder } from '../storage/storage.js';
import type { WorkerEvent } from './events.js';
import type { WorkerRoots } from './roots.js';

const BEAT_INTERVAL_MS = 500;

/** What all tasks of a worker share. */
export interface Workplace {
  readonly connection: Connection;
  readonly storage: Storage;
  readonly roots: WorkerRoots;
  readonly threads: number | undefined;
  readonly lockMilliseconds: number;
  emit(event: WorkerEvent): void;
}

/** One try at one task. It reports progress, and aborts when the task is no longer wanted from this worker. */
export class Attempt {
  readonly workplace: Workplace;
  readonly job: BullJob;
  /** Of the whole job, which for a piece is its parent. */
  readonly id: string;
  readonly verdict: VerdictKey;
  readonly storeOf: StoreFinder;
  readonly #controller = new AbortController();
  readonly #scratch: string[] = [];
  readonly #timer = setInterval(() => void this.#beat(), BEAT_INTERVAL_MS);
  readonly #forgetSignal: () => void;
  #unsent: TaskProgress | undefined;
  #isBeating = false;

  constructor(workplace: Workplace, job: BullJob, signal: AbortSignal | undefined) {
    this.workplace = workplace;
    this.job = job;
    this.id = job.parent?.id ?? job.id ?? '';
    this.verdict = new VerdictKey(workplace.connection, this.id);
    this.storeOf = workplace.storage.forTask(this.#controller.signal);
    this.#forgetSignal = onAbort(signal, () => this.#controller.abort());
  }

  /** A piece is of no use once its job has any verdict. */
  isRuledOut(verdict: Verdict | undefined): boolean {
    return this.job.parent ? verdict !== undefined : verdict?.state === 'cancelled' || verdict?.state === 'failed';
  }

  /** Opens a file under the roots. With `stamp`, it must be as it was when the job was split. */
  async open(file: Place, stamp?: string): Promise<PieceSource> {
    await this.workplace.roots.expectReadable(file);
    const found = await (await this.storeOf(file)).open(file);
    if (stamp === undefined || found.stamp === stamp) return found.source;
    throw createError('invalid-data', `'${file}' has changed since the job was queued`, { file });
  }

  /** A new local folder, which goes when the attempt ends. */
  async makeScratch(work: Place): Promise<string> {
    await this.workplace.roots.expectWritable(work);
    const folder = await (await this.storeOf(work)).makeScratch(work);
    this.#scratch.push(folder);
    return folder;
  }

  /** Runs one of av-convert's jobs under this attempt's signal, and confined to the roots. */
  async run<Options extends JobOptions, Result>(
    options: Options,
    start: (options: Options) => Job<Result>,
  ): Promise<Result> {
    const confined = await this.workplace.roots.confine(options, this.#scratch);
    const running = start({ ...confined, signal: this.#controller.signal });
    for await (const { time, fraction, bytes } of running) this.#unsent = { time, fraction, bytes };
    return await running;
  }

  /** Makes sure that the task has not been given to another worker in the meantime. */
  async expectStillOurs(): Promise<void> {
    if (!(await this.job.extendLock(this.job.token ?? '', this.workplace.lockMilliseconds))) this.#controller.abort();
    expectSignal(this.#controller.signal);
  }

  async end(): Promise<void> {
    clearInterval(this.#timer);
    this.#forgetSignal();
    await Promise.allSettled(this.#scratch.map((folder) => rm(folder, { recursive: true, force: true })));
  }

  async #beat(): Promise<void> {
    if (this.#isBeating || !this.workplace.connection.isOnline) return;
    this.#isBeating = true;
    const progress = this.#unsent;
    this.#unsent = undefined;
    try {
      const [verdict] = await Promise.all([this.verdict.read(), progress && this.job.updateProgress(progress)]);
      if (this.isRuledOut(verdict)) this.#controller.abort();
    } catch {
      // The work goes on while Redis is away.
    } finally {
      this.#isBeating = false;
    }
  }
}
