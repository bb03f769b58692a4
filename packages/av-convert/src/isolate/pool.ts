// Processes that wait for the next job. Running jobs are not limited: one may be feeding another.

import { availableParallelism } from 'node:os';
import { isMainThread } from 'node:worker_threads';
import { JobProcess } from './job-process.js';

const IDLE_MS = 30_000;
/** What an earlier job has left would count against the next one's cap. */
const MOST_IDLE_MEMORY = 256 * 2 ** 20;
const MOST_IDLE = Math.min(Math.max(2, availableParallelism()), 8);

interface Idle {
  child: JobProcess;
  memory: number;
  timer: NodeJS.Timeout;
}

const idle: Idle[] = [];

// A child whose Worker has ended would stay a zombie, as no thread is left to wait for it.
if (!isMainThread) process.on('beforeExit', () => [...idle].forEach(retire));

export function takeProcess(maxMemory: number, descriptors: ReadonlySet<number>): JobProcess {
  idle.filter(({ child }) => !child.isReusable()).forEach(retire);
  const fitting = descriptors.size > 0 ? undefined : idle.findLast(({ memory }) => memory <= maxMemory / 2);
  if (!fitting) return new JobProcess(descriptors);
  remove(fitting);
  fitting.child.keepNodeAlive(true);
  return fitting.child;
}

/** `memory` is what it holds now, in bytes. */
export function returnProcess(child: JobProcess, memory: number, isSpoiled: boolean): void {
  child.hasWorked = true;
  if (isSpoiled || memory > MOST_IDLE_MEMORY || idle.length >= MOST_IDLE || !child.isReusable()) {
    child.retire();
    return;
  }
  const entry: Idle = { child, memory, timer: setTimeout(() => retire(entry), IDLE_MS).unref() };
  idle.push(entry);
  child.listen(() => remove(entry));
  child.keepNodeAlive(false);
}

function remove(entry: Idle): void {
  clearTimeout(entry.timer);
  if (idle.includes(entry)) idle.splice(idle.indexOf(entry), 1);
}

function retire(entry: Idle): void {
  remove(entry);
  entry.child.retire();
}
