// Decides what becomes of a task: done, tried again, given up, or left to another worker.

import { createError } from 'av-convert/internal';
import { type Job as BullJob, UnrecoverableError, WaitingError } from 'bullmq';
import { type Failure, isWorthRetrying, toError, toFailure } from '../jobs/failure.js';
import { readTask, type Task, workFolderOf } from '../jobs/format.js';
import { CANCELLED, type Verdict } from '../jobs/verdict.js';
import { Attempt, type Workplace } from './attempt.js';
import { runTask } from './tasks.js';

/** A task that takes its worker down must not go round all the others for ever. */
const MOST_LOST_WORKERS = 5;

function labelOf({ name, data, parent }: BullJob): string {
  if (parent) return String(data?.piece?.id ?? name);
  return data?.split?.pieces?.length ? 'join' : name;
}

const failureOf = (verdict: Verdict | undefined): Failure =>
  verdict?.state === 'failed' ? verdict.failure : CANCELLED;

/** `signal` aborts when the worker is told to end now, or has lost the task's lock. */
export async function processTask(
  workplace: Workplace,
  job: BullJob,
  signal: AbortSignal | undefined,
): Promise<unknown> {
  const attempt = new Attempt(workplace, job, signal);
  const about = { job: attempt.id, task: labelOf(job) };
  const started = performance.now();
  let task: Task | undefined;
  try {
    const result = await (async () => {
      task = readTask(job.data);
      const verdict = await attempt.verdict.read();
      if (attempt.isRuledOut(verdict)) throw toError(failureOf(verdict));
      if (verdict?.state === 'published') return verdict.result;
      if (job.stalledCounter >= MOST_LOST_WORKERS) {
        throw createError('limit-exceeded', `${job.stalledCounter} workers died or stalled on its task ${about.task}`);
      }
      workplace.emit({ type: 'started', ...about });
      return await runTask(attempt, task);
    })().finally(() => attempt.end());
    await cleanUp(attempt, task);
    workplace.emit({ type: 'finished', ...about, seconds: (performance.now() - started) / 1000 });
    return result;
  } catch (thrown) {
    // A worker without the lock may decide nothing: another has the task, and needs the work folder.
    if (signal?.aborted || !(await job.extendLock(job.token ?? '', workplace.lockMilliseconds))) {
      workplace.emit({ type: 'dropped', ...about, message: 'It is left to another worker' });
      await job.moveToWait(job.token).catch(() => {});
      // A worker that wakes after the job's end may have made the work folder anew.
      const verdict = await attempt.verdict.read();
      if (verdict && verdict.state !== 'publishing') await removeWorkFolder(attempt, task);
      throw new WaitingError();
    }
    const verdict = await attempt.verdict.read();
    const isRuledOut = attempt.isRuledOut(verdict);
    const failure = isRuledOut ? failureOf(verdict) : toFailure(thrown);
    const willRetry = !isRuledOut && isWorthRetrying(failure) && job.attemptsMade + 1 < (job.opts.attempts ?? 1);
    if (!willRetry) {
      await attempt.verdict.propose({ state: 'failed', failure });
      await cleanUp(attempt, task);
    }
    const { message } = failure;
    workplace.emit(
      isRuledOut ? { type: 'dropped', ...about, message } : { type: 'failed', ...about, message, willRetry },
    );
    throw new (willRetry ? Error : UnrecoverableError)(JSON.stringify(failure));
  }
}

/** After a job's last task. */
async function cleanUp(attempt: Attempt, task: Task | undefined): Promise<void> {
  if (attempt.job.parent) return;
  await attempt.verdict.retire();
  await removeWorkFolder(attempt, task);
}

/** The job's outcome stands even if this fails. */
async function removeWorkFolder({ workplace, id }: Attempt, task: Task | undefined): Promise<void> {
  if (!task) return;
  try {
    const work = workFolderOf(task, id);
    const isUnderRoots = await workplace.roots.expectWritable(work).then(
      () => true,
      () => false,
    );
    // A folder outside the roots was never made.
    if (!isUnderRoots) return;
    await (await workplace.storage.forTask()(work)).removeFolder(work);
  } catch (thrown) {
    workplace.emit({ type: 'warning', message: `Job ${id} was not cleaned up after: ${toFailure(thrown).message}` });
  }
}
