// What a parent and its child say to each other. Both come from one release, so there is no version.

import type { LogEntry } from 'av-util';
import type { Progress } from '../job/job.js';

/** A value in a form that structured cloning carries whole. */
export type Packed = unknown;

/** How a call, or a whole job, came out. */
export interface Outcome {
  hasFailed: boolean;
  value: Packed;
}

export interface RunRequest {
  /** Of the function that av-convert exports. */
  name: string;
  /** All arguments; the options are the last. */
  args: Packed;
  cwd: string;
  maxMemory: number;
  wantsLogs: boolean;
}

export type ToChild =
  | ({ type: 'run' } & RunRequest)
  | { type: 'stop' }
  | { type: 'abort'; reason: Packed }
  | ({ type: 'reply'; call: number } & Outcome);

export type ToParent =
  | { type: 'started' }
  | { type: 'progress'; progress: Progress }
  | { type: 'log'; entry: LogEntry }
  | { type: 'call'; call: number; target: number; args: Packed }
  | ({ type: 'done'; memory: number } & Outcome);

/**
 * Lines on the child's standard error start so. Unlike messages they are written at once and from any thread, so
 * they outlive a crash. The addon writes those that name temporary files and new folders.
 */
export const MARK = 'av-toolkit:';
export const JOB_BEGINS = `${MARK}begin`;
export const OVER_MEMORY = `${MARK}over-memory`;

/** How long a job may take to end by itself once it should, before its process is killed. */
export const GRACE_MS = 2000;
