// Looks at the packets around the edges of a range. Times are microseconds on the clip's clock.

import type { Packet } from 'av-codec';
import { AvError, MICROSECONDS, rescale } from 'av-util';
import type { StreamDescription } from 'av-util/internal';
import { type Clip, extradataOf } from './clip.js';
import { isEntryPoint } from './entry-points.js';

/** More pictures than any codec stores out of order. */
const LOOK_PAST = 18;
/** The middle of a range is skipped only if it is longer than this. */
const WORTH_A_SEEK = 5_000_000;
const SHARED_READING = 10_000_000;
const TAIL_MARGIN = 1_000_000;
/** In a broadcast format the engine closes larger jumps than these. */
const JUMP = { forward: 10_000_000, back: 100_000 };

export interface Picture {
  readonly time: number;
  readonly end: number;
  readonly isKey: boolean;
  /** Whether a copy can start here. */
  readonly isEntry: boolean;
  /** Whether it is only there for others to be decoded from. */
  readonly isHidden: boolean;
}

export interface Scan {
  /** In stored order, from a key frame on. The middle of a long range is left out. */
  readonly pictures: readonly Picture[];
  /** Why the times cannot be relied on to name pictures. */
  readonly flaw: 'jumps' | 'no-times' | undefined;
}

/** Gives packets the times that the engine will. */
export class Clock {
  flaw: Scan['flaw'];
  readonly #stream: StreamDescription;
  readonly #mayJump: boolean;
  #shift = 0;
  #last: { stored: number; length: number } | undefined;

  constructor(clip: Pick<Clip, 'description'>, stream: StreamDescription) {
    this.#stream = stream;
    this.#mayJump = mayJump(clip);
  }

  read(packet: Packet): { time: number; end: number } {
    const { timeBase, frameRate, videoDelay } = this.#stream;
    const micros = (ticks: bigint) => Number(rescale(ticks, timeBase, MICROSECONDS));
    const { pts, dts = pts, duration } = packet;
    const expected = this.#last ? this.#last.stored + this.#last.length : 0;
    let stored = dts === undefined ? expected : micros(dts) + this.#shift;
    const hasJumped = this.#last && (stored > expected + JUMP.forward || stored < this.#last.stored - JUMP.back);
    if (this.#mayJump && hasJumped && packet.dts !== undefined) {
      [this.flaw, this.#shift, stored] = ['jumps', this.#shift + expected - stored, expected];
    }
    if (pts === undefined && (videoDelay > 0 || dts === undefined)) this.flaw ??= 'no-times';
    const time = pts === undefined ? stored : micros(pts) + this.#shift;
    const usual = frameRate ? Math.round((1e6 * frameRate[1]) / frameRate[0]) : 1;
    const length = duration > 0n ? micros((pts ?? 0n) + duration) - micros(pts ?? 0n) : usual;
    if (packet.dts !== undefined || pts === undefined) this.#last = { stored, length };
    return { time, end: time + length };
  }
}

function mayJump({ description }: Pick<Clip, 'description'>): boolean {
  return description.format.flags.includes('discontinuousTimestamps');
}

/** From the last key frame at or before `time`. A seek that fails gives nothing. */
async function* packetsFrom(clip: Clip, { index }: StreamDescription, time: number): AsyncGenerator<Packet> {
  const { input } = clip;
  const stream = input.streams[index];
  try {
    await input.seek(Math.max(0, time - clip.zero) / 1e6, { stream });
  } catch (thrown) {
    if (time > clip.zero && thrown instanceof AvError && !['aborted', 'timeout'].includes(thrown.code)) return;
    throw thrown;
  }
  for await (const packet of input.demux(stream)) {
    try {
      yield packet;
    } finally {
      packet.close();
    }
  }
}

/** The latest range of each stream, with a scan of it that leaves nothing out, if there is one. */
const latest = new WeakMap<StreamDescription, { start: number; end: number; whole?: Scan }>();

/** Ranges that follow each other closely share one reading, since a seek costs more than many packets do. */
export async function scanPictures(clip: Clip, stream: StreamDescription, start: number, end: number): Promise<Scan> {
  let known = latest.get(stream);
  if (!known || start < known.start || end > known.end + WORTH_A_SEEK) {
    latest.set(stream, { start, end });
    // A broadcast's clock may jump anywhere, so all of its range is read.
    return scanRange(clip, stream, start, end, !mayJump(clip));
  }
  if (!known.whole || end > known.end) {
    const reach = end + SHARED_READING;
    known = { start, end: reach, whole: await scanRange(clip, stream, start, reach, false) };
    latest.set(stream, known);
  }
  const { pictures, flaw } = known.whole as Scan;
  const first = pictures.findLastIndex(({ isKey, time }) => isKey && time <= start);
  const last = pictures.findLastIndex(({ time }) => time < end);
  return { pictures: pictures.slice(Math.max(first, 0), last + 1 + LOOK_PAST), flaw };
}

async function scanRange(
  clip: Clip,
  stream: StreamDescription,
  start: number,
  end: number,
  maySkip: boolean,
): Promise<Scan> {
  const extradata = extradataOf(clip, stream);
  const read = async (from: number, hasEnough: (picture: Picture) => boolean) => {
    const clock = new Clock(clip, stream);
    const pictures: Picture[] = [];
    let pastEnd = 0;
    for await (const packet of packetsFrom(clip, stream, from)) {
      const { isKey, isDiscarded: isHidden } = packet;
      const span = clock.read(packet);
      if (pictures.length === 0 && !isKey) continue;
      const picture = {
        ...span,
        isKey,
        isHidden,
        isEntry: isKey && isEntryPoint(stream.codec, packet.data, extradata),
      };
      pictures.push(picture);
      if (picture.time >= end && ++pastEnd >= LOOK_PAST) break;
      if (hasEnough(picture)) return { pictures, flaw: clock.flaw, isCutShort: true };
    }
    return { pictures, flaw: clock.flaw, isCutShort: false };
  };
  const readFromKey = async (hasEnough: () => (picture: Picture) => boolean) => {
    const near = await read(start, hasEnough());
    const isLate = (near.pictures[0]?.time ?? Number.POSITIVE_INFINITY) > start || near.flaw === 'jumps';
    return isLate && start > clip.zero ? read(clip.zero, hasEnough()) : near;
  };

  const tailTime = maySkip ? Math.min(end, clip.statedEnd ?? start) - TAIL_MARGIN : start;
  const head = await readFromKey(() => {
    let sinceEntry = 0;
    return ({ time, isEntry }) => {
      if (sinceEntry > 0 || (isEntry && time >= start)) sinceEntry++;
      return sinceEntry > LOOK_PAST && time + WORTH_A_SEEK < tailTime;
    };
  });
  if (!head.isCutShort) return head;
  const tail = await read(tailTime, () => false);
  const [first] = tail.pictures;
  if (!first || first.time > tailTime) return readFromKey(() => () => false);
  const shared = head.pictures.findIndex(({ time }) => time === first.time);
  const pictures = [...head.pictures.slice(0, shared < 0 ? undefined : shared), ...tail.pictures];
  return { pictures, flaw: head.flaw ?? tail.flaw };
}

export interface SoundSpan {
  /** Of its first packet. */
  readonly start: number;
  /** Where the sound ends, and where its last packet does, padding included. */
  readonly end: number;
  readonly paddedEnd: number;
}

const measured = new WeakMap<StreamDescription, SoundSpan | undefined>();

/** Where an audio stream really lies, which headers often state wrongly or not at all. */
export async function measureSound(clip: Clip, stream: StreamDescription): Promise<SoundSpan | undefined> {
  if (!measured.has(stream)) measured.set(stream, await scanSound(clip, stream));
  return measured.get(stream);
}

async function scanSound(clip: Clip, stream: StreamDescription): Promise<SoundSpan | undefined> {
  const read = async (from: number, onlyFirst = false) => {
    const clock = new Clock(clip, stream);
    let span: SoundSpan | undefined;
    for await (const packet of packetsFrom(clip, stream, from)) {
      const { time, end } = clock.read(packet);
      if (packet.isDiscarded && span) continue;
      const skip = packet.sideData.find(({ type }) => type === 'skip-samples')?.data;
      const padding = skip && skip.length >= 8 ? Buffer.from(skip).readUInt32LE(4) : 0;
      // Matroska has already taken the padding off the packet's length.
      const trimmed = clip.description.format.name.startsWith('matroska') ? 0 : (padding * 1e6) / stream.sampleRate;
      const heardEnd = end - trimmed > time || !span ? Math.round(end - trimmed) : span.end;
      span = { start: span?.start ?? time, end: heardEnd, paddedEnd: end };
      if (onlyFirst) break;
    }
    return span;
  };
  const { zero, statedEnd = zero, description } = clip;
  const isStated = !mayJump(clip) && !description.isDurationEstimated && statedEnd - WORTH_A_SEEK > zero;
  const tail = isStated ? await read(statedEnd - WORTH_A_SEEK) : undefined;
  return tail ? { ...tail, start: (await read(zero, true))?.start ?? zero } : read(zero);
}
