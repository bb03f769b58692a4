// A conversion in chunks whose steps run in different processes. `runPiece` is the step between these two.

import type { InputSource, OutputDestination } from 'av-format';
import { expectInteger } from 'av-util/internal';
import { Conversion } from '../convert/conversion.js';
import { CONVERT_KEYS, type ConvertOptions } from '../convert/options.js';
import { toRequest } from '../convert/request.js';
import type { Job } from '../job/job.js';
import type { JobResult } from '../shared/result.js';
import { startJob } from '../shared/scope.js';
import { join, noteDamage, noteUnsplit, type OpenPiece, outcomesOf } from './join.js';
import { settingsObstacle } from './obstacles.js';
import type { PieceRecord, Split } from './pieces.js';
import { checkSeams, matchRecords } from './seams.js';
import { split, unsplit } from './split.js';

/** Plans the pieces of a conversion. `destination` only tells the format, and nothing is written. */
export function splitConvert(
  source: InputSource,
  destination: OutputDestination,
  options: ConvertOptions & { chunks: number },
): Job<Split> {
  return startJob(options, CONVERT_KEYS, async (scope) => {
    const count = expectInteger('chunks', options.chunks, 1);
    const conversion = await Conversion.plan(scope, source, destination, toRequest(options), { writes: false });
    const { context, tracks, passes } = conversion;
    const obstacle =
      settingsObstacle(context, tracks) ??
      (tracks.some(({ burns }) => burns?.length) ? 'Subtitles are burned in from a file on one machine.' : undefined);
    if (obstacle) return unsplit(obstacle);
    let divided: Split | undefined;
    passes.add(0.1, async (share) => {
      divided = await split(conversion, count, share);
    });
    await passes.runAll();
    return divided && !scope.control.isStopping ? divided : unsplit('Planning was stopped.');
  });
}

export interface JoinPlaces {
  source: InputSource;
  destination: OutputDestination;
  /** Called when a piece's turn comes. */
  open: OpenPiece;
}

/** Checks the pieces and writes the output; without pieces it converts whole. `options` are those of the split. */
export function joinPieces(
  divided: Split,
  records: readonly PieceRecord[],
  { source, destination, open }: JoinPlaces,
  options: ConvertOptions = {},
): Job<JobResult> {
  return startJob(options, CONVERT_KEYS, async (scope) => {
    const finished = matchRecords(divided, records);
    checkSeams(finished);
    const conversion = await Conversion.plan(scope, source, destination, toRequest(options));
    if (finished.length === 0) {
      noteUnsplit(conversion, divided.whole);
      return { ...(await conversion.runWhole()), chunks: [] };
    }
    for (const { kind, reason, message, ...place } of divided.notes) scope.report.note(kind, reason, message, place);
    noteDamage(conversion, finished);
    conversion.passes.dropEncodingAids();
    const result = await conversion.run((share) => join(conversion, finished, open, { share }));
    return { ...result, chunks: outcomesOf(finished) };
  });
}
