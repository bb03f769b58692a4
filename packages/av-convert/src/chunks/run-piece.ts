import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { Transform, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { InputSource } from 'av-format';
import { getFFmpegBuild } from 'av-util';
import { createError, type EngineProgress, expectInteger } from 'av-util/internal';
import type { Job } from '../job/job.js';
import type { EncodeSource, Plan } from '../plan/plan.js';
import type { JobOptions } from '../shared/options.js';
import { onFile } from '../shared/paths.js';
import { type JobScope, startJob } from '../shared/scope.js';
import { expectVersion, type Piece, type PieceRecord, VERSION } from './pieces.js';

export interface PieceOptions extends Omit<JobOptions, 'explain' | 'overwrite' | 'input'> {
  /** For each of its decoder, filters and encoder. By default they take all cores. */
  threads?: number | undefined;
  /** Folders that the job which this is part of has made, and that its filters may read even if it is `untrusted`. */
  ownFolders?: readonly string[] | undefined;
}

/** Encodes one piece. A path gets its name once it is whole and on disk; a stream is ended, or destroyed on failure. */
export function runPiece(
  piece: Piece,
  source: InputSource,
  destination: string | Writable,
  options: PieceOptions = {},
): Job<PieceRecord> {
  return startJob({ ...options, overwrite: true }, ['threads', 'ownFolders'], async (scope) => {
    for (const folder of options.ownFolders ?? []) scope.guard?.allowFolder(folder);
    if (typeof destination !== 'string') return encode(scope, piece, source, destination, options.threads);
    scope.protect(source);
    await scope.expectWritable(destination);
    const draft = `${destination}.${randomUUID().slice(0, 8)}.tmp`;
    scope.defer(() => rm(draft, { force: true }));
    const record = await encode(scope, piece, source, createWriteStream(draft, { flush: true }), options.threads);
    await onFile('write', destination, rename(draft, destination));
    return record;
  });
}

async function encode(
  scope: JobScope,
  piece: Piece,
  source: InputSource,
  sink: Writable,
  threads: number | undefined,
): Promise<PieceRecord> {
  const hash = createHash('sha256');
  let size = 0;
  const meter = new Transform({
    transform(bytes: Buffer, _encoding, done) {
      hash.update(bytes);
      size += bytes.length;
      done(null, bytes);
    },
  });
  const stored = pipeline(meter, sink);
  stored.catch(() => {});
  try {
    const progress = await runPlanOf(scope, piece, source, meter, threads);
    await onFile('write', piece.id, stored);
    return recordOf(scope, piece, progress, size, hash.digest('hex'));
  } catch (thrown) {
    meter.destroy(thrown as Error);
    // The file must be closed before it is removed.
    await stored.catch(() => {});
    throw thrown;
  }
}

async function runPlanOf(
  scope: JobScope,
  piece: Piece,
  source: InputSource,
  destination: Writable,
  threads: number | undefined,
): Promise<EngineProgress | undefined> {
  expectVersion('pieces', piece);
  const [from, to] = piece.span;
  const plan = threads === undefined ? piece.plan : withThreads(piece.plan, expectInteger('threads', threads, 1));
  const { format, options, probe } = plan.inputs[0] ?? {};
  const input = await scope.open(source, { format, options, probe });
  const output = await scope.prepare(destination, { format: 'data', options: plan.outputs[0]?.options });
  let last: EngineProgress | undefined;
  await scope.run(plan, [input], [output], {
    onProgress(progress) {
      last = progress;
      const [written] = progress.outputs;
      const time = written?.streams[0]?.time ?? from;
      const fraction = Math.max(0, time - from) / Math.max(1, to - from);
      scope.control.report({ time: time / 1e6, fraction, bytes: written?.bytes ?? 0 });
    },
  });
  return last;
}

const encoderIn = ({ outputs }: Plan) => (outputs[0]?.streams[0]?.source as EncodeSource | undefined)?.encoder;

/** A number of threads that the caller gave the encoder stays. */
function withThreads(original: Plan, count: number): Plan {
  const plan = structuredClone(original);
  const threads = String(count);
  for (const stream of plan.inputs[0]?.streams ?? []) stream.decoderOptions = { threads, ...stream.decoderOptions };
  for (const graph of plan.graphs ?? []) graph.options = { threads, ...graph.options };
  const { name, options } = encoderIn(plan) ?? {};
  if (options?.threads !== 'auto') return plan;
  // These two keep pools of their own.
  if (name === 'libx265') options['x265-params'] = `pools=${threads}:${options['x265-params']}`;
  else if (name === 'libsvtav1') options['svtav1-params'] ??= `lp=${threads}`;
  else options.threads = threads;
  return plan;
}

function recordOf(
  scope: JobScope,
  { id, key, plan, stream, corruptPackets: ownCorrupt }: Piece,
  progress: EngineProgress | undefined,
  size: number,
  hash: string,
): PieceRecord {
  const written = progress?.outputs[0]?.streams[0];
  if (!written?.packed) throw createError('invalid-argument', `The plan of piece ${id} packs no stream`);
  const { setup, ...packed } = written.packed;
  const { corruptPackets = 0, decodeErrors = 0, damagedFrames = 0 } = progress?.inputs[0]?.streams[stream] ?? {};
  return {
    version: VERSION,
    id,
    key,
    size,
    hash,
    frames: written.framesEncoded,
    ...packed,
    before: written.frameBefore,
    after: written.frameAfter,
    build: `${encoderIn(plan)?.name} of FFmpeg ${getFFmpegBuild().version}`,
    setup: createHash('sha256').update(setup).digest('hex'),
    stopped: scope.control.isStopping,
    damagedPackets: Math.max(ownCorrupt ?? corruptPackets, decodeErrors + damagedFrames),
    notes: scope.report.notes.filter(({ reason }) => reason !== 'corrupt'),
  };
}
