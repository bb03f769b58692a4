import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { convert, type JobResult, packageMedia } from 'av-convert';
import { joinPieces, type PieceRecord, runPiece } from 'av-convert/internal';
import { parseFailure, toError } from '../jobs/failure.js';
import {
  type ConvertTask,
  expectPlainName,
  type PackageTask,
  type PieceTask,
  type StoredPiece,
  type Task,
  workFolderOf,
} from '../jobs/format.js';
import { sideFiles, withSideFiles } from '../jobs/side-files.js';
import { nameOf, parentOf, within } from '../storage/place.js';
import type { Attempt } from './attempt.js';
import { Publication } from './publication.js';

export function runTask(attempt: Attempt, task: Task): Promise<StoredPiece | JobResult> {
  if (task.kind === 'piece') return encodePiece(attempt, task);
  return task.kind === 'convert' ? convertFile(attempt, task) : makeLadder(attempt, task);
}

async function encodePiece(attempt: Attempt, task: PieceTask): Promise<StoredPiece> {
  const work = workFolderOf(task, attempt.id);
  const name = `${expectPlainName("the piece's id", task.piece.id)}-${randomUUID()}.piece`;
  const source = await attempt.open(task.source, task.stamp);
  const local = join(await attempt.makeScratch(work), name);
  const { threads } = attempt.workplace;
  const record = await attempt.run(task.options, (options) =>
    runPiece(task.piece, source, local, { ...options, threads }),
  );
  await attempt.expectStillOurs();
  await (await attempt.storeOf(work)).put(local, within(work, name));
  return { record, name };
}

async function convertFile(attempt: Attempt, task: ConvertTask): Promise<JobResult> {
  const [failure] = Object.values(await attempt.job.getIgnoredChildrenFailures());
  if (failure) throw toError(parseFailure(failure));
  const source = await attempt.open(task.source, task.stamp);
  const settings = await withSideFiles(task.options, (file) => attempt.open(file));
  const publication = new Publication(attempt, task, parentOf(task.destination), sideFiles(task.options));
  await publication.expectWritable(task.destination);
  const work = workFolderOf(task, attempt.id);
  const scratch = await attempt.makeScratch(work);
  const destination = join(scratch, nameOf(task.destination));

  const { split } = task;
  const stored = Object.values(await attempt.job.getChildrenValues<StoredPiece>());
  const names = new Map(stored.map(({ record, name }) => [record.id, name]));
  const open = ({ id }: PieceRecord) => attempt.open(within(work, expectPlainName("a piece's file", names.get(id))));
  const records = stored.map(({ record }) => record);
  const result = await attempt.run(settings, (options) =>
    split ? joinPieces(split, records, { source, destination, open }, options) : convert(source, destination, options),
  );
  return await publication.publish(scratch, result);
}

async function makeLadder(attempt: Attempt, task: PackageTask): Promise<JobResult> {
  const source = await attempt.open(task.source);
  await attempt.workplace.roots.expectWritable(task.destination);
  const scratch = await attempt.makeScratch(workFolderOf(task, attempt.id));
  const result = await attempt.run(task.options, (options) => packageMedia(source, scratch, options));
  return await new Publication(attempt, task, task.destination).publish(scratch, result);
}
