// A conversion in chunks within one process.

import { AvError } from 'av-util';
import type { Conversion } from '../convert/conversion.js';
import type { Share } from '../convert/passes/passes.js';
import type { WrittenOutput } from '../plan/run-plan.js';
import type { ChunkOutcome, JobResult } from '../shared/result.js';
import { join, noteDamage, noteUnsplit, outcomesOf } from './join.js';
import { settingsObstacle } from './obstacles.js';
import { byTrack, type Piece, type PieceRecord, type Split } from './pieces.js';
import { runMissing } from './pool.js';
import { checkSeams, type Finished } from './seams.js';
import { split } from './split.js';
import { WorkFolder } from './work-folder.js';

/** Where splitting and encoding end, as parts of the progress. */
const [SPLIT_END, ENCODING_END] = [0.02, 0.98];

interface Outcome {
  written?: WrittenOutput | undefined;
  chunks: ChunkOutcome[];
}

export async function convertInChunks(conversion: Conversion, count: number): Promise<JobResult> {
  const obstacle = settingsObstacle(conversion.context, conversion.tracks);
  if (obstacle) {
    noteUnsplit(conversion, obstacle);
    return { ...(await conversion.runWhole()), chunks: [] };
  }
  let chunks: ChunkOutcome[] = [];
  const result = await conversion.run(async ([from, to]) => {
    const part = (start: number, end: number): Share => [from + start * (to - from), from + end * (to - from)];
    const divided = await split(conversion, count, part(0, SPLIT_END));
    if (conversion.context.scope.control.isStopping) return undefined;
    const outcome = await carryOut(conversion, divided, part);
    chunks = outcome.chunks;
    return outcome.written;
  });
  return { ...result, chunks };
}

async function carryOut(
  conversion: Conversion,
  divided: Split,
  part: (start: number, end: number) => Share,
): Promise<Outcome> {
  const { scope, request } = conversion.context;
  const { pieces } = divided;
  const whole = async (why: string | undefined): Promise<Outcome> => {
    noteUnsplit(conversion, why);
    return { written: await conversion.write(part(SPLIT_END, 1)), chunks: [] };
  };
  if (pieces.length === 0) return whole(divided.whole);
  if (scope.options.explain) return explain(conversion, pieces);

  const folder = await WorkFolder.open(scope, divided, request.workFolder, conversion.destination);
  if (!folder) return { chunks: [] };
  // A run that this one has waited for may have made the output.
  await scope.expectWritable(conversion.destination);
  const reused = new Set(folder.records.keys());
  const records = await runMissing(conversion, pieces, folder, part(SPLIT_END, ENCODING_END));
  const { finished, duration } = unbrokenStart(pieces, records);
  if (duration !== undefined && duration <= 0) return { chunks: [] };
  const fault = faultIn(finished);
  if (fault && scope.control.isStopping) return { chunks: [] };
  if (fault) {
    folder.spend();
    return whole(`${fault}.`);
  }
  noteDamage(conversion, finished);
  const written = await join(conversion, finished, ({ id }) => folder.pathOf(id), {
    share: part(ENCODING_END, 1),
    duration,
  });
  if (duration === undefined) folder.spend();
  return { written, chunks: outcomesOf(finished, reused) };
}

async function explain(conversion: Conversion, pieces: readonly Piece[]): Promise<Outcome> {
  for (const { plan } of pieces) await conversion.context.scope.run(plan, [], []);
  const parts = pieces.map((piece) => ({ piece }));
  await join(conversion, parts, ({ id }) => id, { share: [0, 1] });
  return { chunks: outcomesOf(parts) };
}

function faultIn(finished: readonly Finished[]): string | undefined {
  try {
    checkSeams(finished);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof AvError) return thrown.message;
    throw thrown;
  }
}

/** The pieces up to the first gap in each track, and after a stop how far all tracks reach. */
function unbrokenStart(
  pieces: readonly Piece[],
  records: ReadonlyMap<string, PieceRecord>,
): { finished: Finished[]; duration: number | undefined } {
  const finished: Finished[] = [];
  const ends: number[] = [];
  for (const track of byTrack(pieces.map((piece) => ({ piece }))).values()) {
    let end = 0;
    for (const { piece } of track) {
      const record = records.get(piece.id);
      // A stop may come before a chunk has read its first frames, which are not always stored first.
      if (record && (!record.stopped || (record.packets > 0 && !faultIn([...finished, { piece, record }])))) {
        finished.push({ piece, record });
        end = Math.max(end, record.end ?? 0, (record.last ?? -1) + 1);
      }
      if (record && !record.stopped) continue;
      ends.push(end);
      break;
    }
  }
  return { finished, duration: ends.length > 0 ? Math.min(...ends) : undefined };
}
