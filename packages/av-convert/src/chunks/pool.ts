import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { onAbort } from 'av-util/internal';
import type { Conversion } from '../convert/conversion.js';
import type { Share } from '../convert/passes/passes.js';
import { JOB_KEYS } from '../shared/options.js';
import type { Piece, PieceRecord } from './pieces.js';
import { runPiece } from './run-piece.js';
import type { WorkFolder } from './work-folder.js';

/**
 * Runs the pieces that the folder lacks, some at a time. Resolves to the records of all that there are, which after a
 * stop include some that are cut short. The first failure ends the others.
 */
export async function runMissing(
  { context: { scope, request, sources }, tracks }: Conversion,
  pieces: readonly Piece[],
  folder: WorkFolder,
  [from, to]: Share,
): Promise<Map<string, PieceRecord>> {
  const records = new Map(folder.records);
  // Sound cannot be split, so it must not be left for last.
  const waiting = pieces.filter(({ id }) => !records.has(id)).sort((a, b) => a.type.localeCompare(b.type));
  const cores = availableParallelism();
  const concurrency = Math.min(request.concurrency ?? cores, waiting.length);
  const common = Object.fromEntries(Object.entries(scope.options).filter(([key]) => JOB_KEYS.includes(key)));
  const ownFolders = tracks.flatMap(({ burns = [] }) =>
    burns.flatMap((burn) => ('file' in burn ? dirname(burn.file) : [])),
  );
  const failure = new AbortController();
  const forgetAbort = onAbort(scope.life.signal, () => failure.abort(scope.life.signal?.reason));
  if (scope.life.signal?.aborted) failure.abort(scope.life.signal.reason);

  const seconds = pieces.reduce((most, { span }) => Math.max(most, span[1]), 0) / 1e6;
  const total = {
    done: pieces.reduce((sum, { id, weight }) => sum + (records.has(id) ? weight : 0), 0),
    bytes: [...records.values()].reduce((sum, { size }) => sum + size, 0),
  };
  const run = async (piece: Piece): Promise<void> => {
    // Codecs do most for their time on few threads. The last chunks get more, to use the cores that fall idle.
    const threads = Math.min(cores, Math.ceil(cores / concurrency) * (waiting.length < concurrency ? 2 : 1));
    const job = runPiece(piece, sources[0].source, folder.pathOf(piece.id), {
      ...common,
      signal: failure.signal,
      threads,
      ownFolders,
    });
    const forgetStop = scope.control.onStop(() => job.stop());
    let seen = { fraction: 0, bytes: 0 };
    try {
      for await (const { fraction = 0, bytes } of job) {
        total.done += (fraction - seen.fraction) * piece.weight;
        total.bytes += bytes - seen.bytes;
        seen = { fraction, bytes };
        const time = total.done * seconds;
        scope.control.report({ time, fraction: from + total.done * (to - from), bytes: total.bytes });
      }
    } finally {
      forgetStop();
    }
    const record = await job;
    records.set(piece.id, record);
    const excess = scope.guard?.outputError(total.bytes);
    if (excess) throw excess;
    if (!record.stopped) await folder.add(record);
  };

  const errors: unknown[] = [];
  const work = async (): Promise<void> => {
    try {
      for (
        let piece = waiting.shift();
        piece && !scope.control.isStopping && errors.length === 0;
        piece = waiting.shift()
      )
        await run(piece);
    } catch (thrown) {
      errors.push(thrown);
      failure.abort();
    }
  };
  await Promise.all(Array.from({ length: concurrency }, work));
  forgetAbort();
  if (errors.length > 0) throw errors[0];
  return records;
}
