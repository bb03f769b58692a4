// What is stored in Redis. Workers and submitters of different releases meet here, so a change needs a new version.

import type { ConvertOptions, JobOptions, PackageOptions, Progress } from 'av-convert';
import {
  createError,
  expectKeys,
  expectObject,
  expectString,
  invalidArgument,
  type Piece,
  type PieceRecord,
  type Split,
} from 'av-convert/internal';
import { type Place, within } from '../storage/place.js';

export const FORMAT_VERSION = 1;

/** How long Redis keeps the outcome of a job. */
export const RETENTION_SECONDS = 7 * 24 * 3600;

interface BaseTask {
  version: typeof FORMAT_VERSION;
  source: Place;
  /** The folder in which the job makes its own work folder. */
  workParent: Place;
}

/** Converts a whole file or, with `split`, joins what its children made. */
export interface ConvertTask extends BaseTask {
  kind: 'convert';
  destination: Place;
  options: ConvertOptions;
  split?: Split | undefined;
  /** Of the source when it was split. */
  stamp?: string | undefined;
}

export interface PackageTask extends BaseTask {
  kind: 'package';
  destination: Place;
  options: PackageOptions;
}

export interface PieceTask extends BaseTask {
  kind: 'piece';
  piece: Piece;
  stamp: string;
  options: JobOptions;
}

export type RootTask = ConvertTask | PackageTask;
export type Task = RootTask | PieceTask;

/** What a piece's task returns. Each attempt has a file of its own, so one that is done twice spoils nothing. */
export interface StoredPiece {
  record: PieceRecord;
  /** In the work folder. */
  name: string;
}

export type TaskProgress = Omit<Progress, 'speed'>;

/** They would make a worker use more than it was given, or write nothing. */
const LOCAL_OPTIONS = ['workFolder', 'concurrency', 'explain'];

/** Those of a job's options that a piece's plan does not already hold. */
export const PIECE_OPTIONS = ['stallTimeout', 'untrusted', 'isolate'];

const COMMON_KEYS = ['version', 'kind', 'source', 'workParent', 'options'];
const KEYS = {
  convert: [...COMMON_KEYS, 'destination', 'split', 'stamp'],
  package: [...COMMON_KEYS, 'destination'],
  piece: [...COMMON_KEYS, 'piece', 'stamp'],
};

/** Checks the outline. av-convert checks the options and plans within. */
export function readTask(data: unknown): Task {
  const task = Object(data) as Task;
  if (task.version !== FORMAT_VERSION) {
    const message = `This release runs queued jobs of version ${FORMAT_VERSION}, not ${String(task.version)}`;
    throw createError('unsupported', message);
  }
  if (!Object.hasOwn(KEYS, task.kind)) throw invalidArgument("the job's kind", 'convert, package or piece', task.kind);
  expectKeys('the queued job', task, KEYS[task.kind]);
  expectString('source', task.source);
  expectString('workParent', task.workParent);
  const local = LOCAL_OPTIONS.find((key) => key in expectObject('options', task.options));
  if (local) throw createError('invalid-argument', `The option ${local} does not apply to a queued job`);
  if (task.kind === 'piece') {
    expectObject('piece', task.piece);
    expectKeys("a piece's options", task.options, PIECE_OPTIONS);
  } else expectString('destination', task.destination);
  return task;
}

/** Ids and the names of pieces become file names. */
export function expectPlainName(what: string, name: unknown): string {
  if (typeof name === 'string' && /^\w[\w.-]*$/.test(name)) return name;
  throw invalidArgument(what, 'letters, digits and _ . -', name);
}

/** It is removed with all that it holds, so its name is never taken from the job's data. */
export function workFolderOf({ workParent }: Task, id: string): Place {
  return within(workParent, `.av-job-${expectPlainName("the job's id", id)}`);
}

export function pieceJobId(id: string, piece: Piece): string {
  return `${id}.${piece.id}`;
}
