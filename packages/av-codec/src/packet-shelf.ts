import type { NativePacket, PacketBatch } from 'av-util/internal';

/** The columns of Rust's `facts_of`. */
const [PTS, DTS, DURATION, POSITION, SIZE, STREAM, NUM, DEN, KEY, DAMAGED, DISCARDED, COLUMNS] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11,
] as const;
const NONE = -(2n ** 63n);

/** Frees each dropped packet by itself, so that one which is kept does not keep its whole batch. */
const dropped = new FinalizationRegistry<[PacketBatch, number]>(([batch, index]) => batch.free(Uint32Array.of(index)));

/** A batch of packets that stay native until one is needed as an object. Their plain facts come in one table. */
export class PacketShelf {
  readonly batch: PacketBatch;
  readonly table: BigInt64Array;
  /** Empty once it is tidied. */
  packets: ShelvedPacket[];

  constructor(batch: PacketBatch) {
    const length = batch.count();
    this.batch = batch;
    this.table = new BigInt64Array(length * COLUMNS);
    batch.describe(this.table);
    this.packets = Array.from({ length }, (_, index) => new ShelvedPacket(this, index));
  }

  /** Frees in one call the packets that were closed so far. From then on each looks after itself. */
  tidy(): void {
    const closed: number[] = [];
    for (const [index, packet] of this.packets.entries()) {
      if (packet.state === 'closed') closed.push(index);
      else if (packet.state === 'shelved') dropped.register(packet, [this.batch, index]);
    }
    this.packets = [];
    if (closed.length > 0) this.batch.free(new Uint32Array(closed));
  }
}

/** Stands in for a `NativePacket`, and becomes one at the first call that the table cannot answer. */
export class ShelvedPacket implements NativePacket {
  state: 'shelved' | 'taken' | 'closed' = 'shelved';
  readonly #shelf: PacketShelf;
  readonly #index: number;
  #native: NativePacket | undefined;

  constructor(shelf: PacketShelf, index: number) {
    this.#shelf = shelf;
    this.#index = index;
  }

  get native(): NativePacket {
    this.#native ??= this.#shelf.batch.take(this.#index);
    this.state = 'taken';
    return this.#native;
  }

  #fact(column: number): bigint {
    return this.#shelf.table[this.#index * COLUMNS + column] as bigint;
  }

  #known(column: number): bigint | null {
    const fact = this.#fact(column);
    return fact === NONE ? null : fact;
  }

  size(): number {
    return Number(this.#fact(SIZE));
  }

  streamIndex(): number {
    return Number(this.#fact(STREAM));
  }

  position(): number | null {
    const position = this.#known(POSITION);
    return position === null ? null : Number(position);
  }

  isDamaged(): boolean {
    return this.#fact(DAMAGED) > 0;
  }

  isDiscarded(): boolean {
    return this.#fact(DISCARDED) > 0;
  }

  pts(): bigint | null {
    return this.#native ? this.#native.pts() : this.#known(PTS);
  }

  dts(): bigint | null {
    return this.#native ? this.#native.dts() : this.#known(DTS);
  }

  duration(): bigint {
    return this.#native ? this.#native.duration() : this.#fact(DURATION);
  }

  timeBase(): [number, number] | null {
    if (this.#native) return this.#native.timeBase();
    return this.#fact(DEN) > 0 ? [Number(this.#fact(NUM)), Number(this.#fact(DEN))] : null;
  }

  isKey(): boolean {
    return this.#native ? this.#native.isKey() : this.#fact(KEY) > 0;
  }

  data(): ArrayBuffer {
    return this.native.data();
  }

  sideData(): ReturnType<NativePacket['sideData']> {
    return this.native.sideData();
  }

  duplicate(): NativePacket {
    return this.native.duplicate();
  }

  setPts(pts?: bigint | null): void {
    this.native.setPts(pts);
  }

  setDts(dts?: bigint | null): void {
    this.native.setDts(dts);
  }

  setDuration(duration: bigint): void {
    this.native.setDuration(duration);
  }

  setTimeBase(num: number, den: number, rescale: boolean): void {
    this.native.setTimeBase(num, den, rescale);
  }

  setKey(isKey: boolean): void {
    this.native.setKey(isKey);
  }

  close(): void {
    this.state = 'closed';
    if (this.#native) this.#native.close();
    else if (this.#shelf.packets.length === 0) this.#shelf.batch.free(Uint32Array.of(this.#index));
  }
}
