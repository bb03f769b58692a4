import type { JobResult } from 'av-convert';
import type { Connection } from '../redis/connection.js';
import type { Failure } from './failure.js';
import { RETENTION_SECONDS } from './format.js';

export type Verdict =
  | { state: 'cancelled' }
  | { state: 'failed'; failure: Failure }
  | { state: 'publishing' }
  | { state: 'published'; result: JobResult };

export const CANCELLED: Failure = { code: 'aborted', message: 'The job was cancelled' };

/**
 * How a job ends, in one key beside BullMQ's. The first to write it wins, so a job is cancelled or published but never
 * both, and a worker that repeats a job knows whether the files in its way are that job's own.
 */
export class VerdictKey {
  readonly #redis: Connection['redis'];
  readonly #key: string;

  constructor({ redis, address }: Connection, id: string) {
    this.#redis = redis;
    this.#key = `av-cluster:${address.queueName}:${id}`;
  }

  async read(): Promise<Verdict | undefined> {
    const text = await this.#redis.get(this.#key);
    return text === null ? undefined : JSON.parse(text);
  }

  /** Resolves to the verdict that holds, which is an earlier one if there is any. */
  async propose(verdict: Verdict): Promise<Verdict> {
    const isFirst = await this.#redis.set(this.#key, JSON.stringify(verdict), 'NX');
    return isFirst ? verdict : ((await this.read()) ?? verdict);
  }

  async recordPublished(result: JobResult): Promise<void> {
    await this.#redis.set(this.#key, JSON.stringify({ state: 'published', result } satisfies Verdict));
  }

  /** Once the job is over, lets the key go when the job does. */
  async retire(): Promise<void> {
    await this.#redis.expire(this.#key, RETENTION_SECONDS);
  }
}
