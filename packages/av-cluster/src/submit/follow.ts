import type { JobResult } from 'av-convert';
import { abortable, createError, type JobControl } from 'av-convert/internal';
import { type Job as BullJob, type Queue, QueueEvents } from 'bullmq';
import { parseFailure, toError } from '../jobs/failure.js';
import { readTask, type StoredPiece } from '../jobs/format.js';
import { CANCELLED, VerdictKey } from '../jobs/verdict.js';
import type { Connection } from '../redis/connection.js';
import { Tally } from './tally.js';

/** Events make it prompt. Looking as well covers those that a restart of Redis lost, and a cancelled job that waits. */
const LOOK_INTERVAL_MS = 1000;
const REPORT_INTERVAL_MS = 100;

export async function findJob(connection: Connection, queue: Queue, id: string): Promise<BullJob> {
  const job = /^[\da-z]+-[\da-z]+$/.test(id) ? await connection.ask(queue.getJob(id)) : undefined;
  if (job?.name) return job;
  throw createError(
    'not-found',
    `Redis at ${connection.address.label} has no job '${id}' in the queue '${queue.name}'`,
  );
}

/** Reports a job's progress until it has ended, from whatever point it has reached. */
export async function follow(
  connection: Connection,
  queue: Queue,
  id: string,
  control: JobControl,
  signal: AbortSignal | undefined,
): Promise<JobResult> {
  const ask = <T>(request: Promise<T>) => abortable(connection.ask(request), signal);
  // Taken before the state is read, so that nothing falls between the two.
  const [lastEvent] = await ask(connection.redis.xrevrange(queue.toKey('events'), '+', '-', 'COUNT', 1));
  const job = await ask(findJob(connection, queue, id));
  const task = readTask(job.data);
  const tally = new Tally(id, (task.kind === 'convert' && task.split?.pieces) || []);
  tally.see(id, job.progress);
  for (const active of await ask(queue.getActive())) tally.see(active?.id ?? '', active?.progress);
  for (const [key, stored] of Object.entries(await ask(job.getChildrenValues<StoredPiece>()))) {
    tally.seeFinished(key.slice(key.lastIndexOf(':') + 1), stored);
  }

  const events = new QueueEvents(queue.name, { connection: connection.redis, lastEventId: lastEvent?.[0] ?? '0' });
  let wake = () => {};
  let hasNews = false;
  const onEnd = (taskId: string, stored?: unknown) => {
    if (!tally.has(taskId)) return;
    if (taskId === id) wake();
    else if (stored) tally.seeFinished(taskId, stored as StoredPiece);
    hasNews = true;
  };
  events.on('error', () => {});
  events.on('completed', ({ jobId, returnvalue }) => onEnd(jobId, returnvalue));
  events.on('failed', ({ jobId }) => onEnd(jobId));
  events.on('progress', ({ jobId, data }) => {
    tally.see(jobId, data);
    hasNews ||= tally.has(jobId);
  });
  const report = () => {
    if (hasNews) control.report(tally.total);
    hasNews = false;
  };
  const timers = [setInterval(report, REPORT_INTERVAL_MS), setInterval(() => wake(), LOOK_INTERVAL_MS)];
  try {
    for (;;) {
      const woken = new Promise<void>((resolve) => {
        wake = resolve;
      });
      const result = await ask(look(connection, queue, id));
      // Even without news, so that a display shows how far a waiting job has come.
      control.report(tally.total);
      if (result) return result;
      await ask(woken);
    }
  } finally {
    for (const timer of timers) clearInterval(timer);
    // Closing in good order would wait for a Redis that may be away.
    events.close().catch(() => {});
    await events.getBackend().close(true);
  }
}

/** Resolves to the result, or to nothing while the job goes on. */
async function look(connection: Connection, queue: Queue, id: string): Promise<JobResult | undefined> {
  const [state, verdict] = await Promise.all([queue.getJobState(id), new VerdictKey(connection, id).read()]);
  if (verdict?.state === 'cancelled') throw toError(CANCELLED);
  if (!['completed', 'failed', 'unknown'].includes(state)) return undefined;
  const { returnvalue, failedReason } = await findJob(connection, queue, id);
  if (state === 'failed') throw toError(parseFailure(failedReason));
  return returnvalue ?? undefined;
}
