import { openSource } from 'av-format/internal';
import { AvError } from 'av-util';
import { createError, type EngineProgress } from 'av-util/internal';
import type { Conversion } from '../convert/conversion.js';
import type { Track } from '../convert/draft.js';
import type { Share } from '../convert/passes/passes.js';
import type { EncodeSource, PackedSource } from '../plan/plan.js';
import type { WrittenOutput } from '../plan/run-plan.js';
import type { ChunkOutcome } from '../shared/result.js';
import { checkedBytes, type PieceSource } from './piece-bytes.js';
import { byTrack, type Piece, type PieceRecord } from './pieces.js';
import type { Finished } from './seams.js';

export type OpenPiece = (record: PieceRecord) => PieceSource | Promise<PieceSource>;

const PACKED_INPUT = { format: 'data', options: { raw_packet_size: '262144' }, probe: false };

/**
 * Writes a conversion's output, with its encoded tracks taken from pieces. Those of a track are one input, so only one
 * of them is open at a time. `duration` cuts it short. With `explain` there are no records.
 */
export async function join(
  conversion: Conversion,
  parts: readonly { piece: Piece; record?: PieceRecord }[],
  open: OpenPiece,
  { share, duration }: { share: Share; duration?: number | undefined },
): Promise<WrittenOutput | undefined> {
  const groups = byTrack(parts);
  const recordsOf = (track: number) => groups.get(track)?.flatMap(({ record }) => record ?? []) ?? [];
  const tracks = conversion.tracks.map((track, index) => {
    const piece = groups.get(index)?.[0]?.piece;
    expectSameTrack(track, piece);
    return piece ? packedTrack(conversion, track, recordsOf(index), open) : track;
  });
  if ([...groups.keys()].some((index) => !tracks[index])) throw otherOptions();
  const check = ({ outputs: [output] }: EngineProgress) => {
    for (const index of duration === undefined ? groups.keys() : []) {
      const made = recordsOf(index).reduce((sum, { packets }) => sum + packets, 0);
      const written = output?.streams[index]?.packets;
      if (written !== made) throw createError('invalid-data', `Stream ${index} got ${written} of its ${made} packets`);
    }
  };
  // The work is done, so a stop has nothing to gain from ending this early.
  return conversion.write(share, { tracks, duration, check, ignoresStop: true }).catch((thrown) => {
    // To the engine, a piece that fails its check is only a source that failed.
    const { cause } = Object(thrown);
    throw cause instanceof AvError && cause.code === 'invalid-data' ? cause : thrown;
  });
}

const otherOptions = () => createError('invalid-argument', 'The pieces were made with other options than the join has');

function expectSameTrack({ pick, plan, graph }: Track, piece: Piece | undefined): void {
  const packed = piece?.plan.outputs[0]?.streams[0]?.source as EncodeSource | undefined;
  const own = graph ? (plan.source as EncodeSource) : undefined;
  if (own?.encoder.name !== packed?.encoder.name || (piece && piece.stream !== pick.stream.index)) throw otherOptions();
}

function packedTrack(
  { context: { scope }, passes }: Conversion,
  { pick, plan }: Track,
  records: readonly PieceRecord[],
  open: OpenPiece,
): Track {
  // A chunk without frames has only guessed the stream's parameters.
  const filled = records.filter(({ packets }) => packets > 0);
  async function* bytes(): AsyncGenerator<Uint8Array> {
    for (const record of filled.length > 0 ? filled : records.slice(0, 1))
      yield* checkedBytes(record, await open(record));
  }
  const input = passes.addInput({
    plan: PACKED_INPUT,
    open: () => openSource(bytes(), { ...scope.life, ...PACKED_INPUT, spool: false }),
  });
  const source: PackedSource = {
    kind: 'packed',
    from: { input, stream: 0 },
    origin: (plan.source as EncodeSource).origin,
    // Each chunk's decoding times begin before the last one's have ended.
    reorderDepth: filled.length > 1 ? filled.reduce((most, it) => Math.max(most, it.reorderDepth), 0) : undefined,
  };
  return { pick, plan: { ...plan, source } };
}

/** Tells the report what the pieces found wrong with the input. */
export function noteDamage({ context: { scope } }: Conversion, finished: readonly Finished[]): void {
  for (const group of byTrack(finished).values()) {
    for (const { kind, reason, message, ...place } of group.flatMap(({ record }) => record.notes)) {
      scope.report.note(kind, reason, message, place);
    }
    const count = group.reduce((sum, { record }) => sum + record.damagedPackets, 0);
    const message = `${count === 1 ? 'One packet is' : `${count} packets are`} damaged.`;
    if (count > 0) scope.report.note('damaged', 'corrupt', message, { input: 0, stream: group[0]?.piece.stream });
  }
}

export function outcomesOf(
  parts: readonly { piece: Piece; record?: PieceRecord }[],
  reused: ReadonlySet<string> = new Set(),
): ChunkOutcome[] {
  return parts.map(({ piece: { id, type, stream, span }, record }) => ({
    type,
    stream,
    from: span[0] / 1e6,
    to: span[1] / 1e6,
    frames: type === 'video' ? record?.frames : undefined,
    reused: reused.has(id),
  }));
}

export function noteUnsplit({ context: { scope } }: Conversion, why: string | undefined): void {
  scope.report.note('changed', 'not-split', `It is converted in one piece. ${why ?? ''}`.trim());
}
