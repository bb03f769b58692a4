import type { Bytes, SideData, TimingInit } from 'av-util';
import {
  applyTiming,
  callNative,
  expectBoolean,
  expectKeys,
  invalidArgument,
  type NativePacket,
  native,
  nativeOf,
  TIMING_KEYS,
  Timed,
  toBytes,
  toTimestamp,
} from 'av-util/internal';
import { ShelvedPacket } from './packet-shelf.js';
import { toSideData } from './side-data.js';

export interface PacketInit extends TimingInit {
  dts?: bigint | number | undefined;
  isKey?: boolean | undefined;
}

const INIT_KEYS = [...TIMING_KEYS, 'dts', 'isKey'];

/** The packet for what Rust returned as a `Js<Packet>`. */
export let wrapPacket: (packet: NativePacket) => Packet;

/** What Rust takes as a `&NativePacket`. Throws unless `packet` is an open packet. */
export function unwrapPacket(packet: unknown): NativePacket {
  if (!(packet instanceof Packet)) throw invalidArgument('packet', 'a Packet', packet);
  const held = nativeOf<NativePacket | ShelvedPacket>(packet);
  return held instanceof ShelvedPacket ? held.native : held;
}

/** A piece of coded data: usually one picture, a run of samples or one subtitle. */
export class Packet extends Timed {
  #data: Buffer | undefined;

  static {
    wrapPacket = (packet) => new Packet(packet);
  }

  /** A packet with a copy of `data`. */
  static from(data: Bytes, init: PacketInit = {}): Packet {
    const { dts, isKey = false } = expectKeys('init', init, INIT_KEYS);
    const packet = new Packet(callNative(() => native().NativePacket.fromBytes(toBytes('data', data))));
    packet.dts = dts;
    packet.isKey = isKey;
    return applyTiming(packet, init);
  }

  get #native(): NativePacket {
    return nativeOf(this);
  }

  /** The packet's own memory, with no copy. Clones and codecs share it, so only read it. */
  get data(): Buffer {
    const packet = this.#native;
    this.#data ??= packet.size() > 0 ? Buffer.from(callNative(() => packet.data())) : Buffer.alloc(0);
    return this.#data;
  }

  /** In bytes. */
  get size(): number {
    return this.#native.size();
  }

  /** When it is decoded, in ticks of `timeBase`. */
  get dts(): bigint | undefined {
    return this.#native.dts() ?? undefined;
  }

  set dts(dts: bigint | number | undefined) {
    this.#native.setDts(dts === undefined ? undefined : toTimestamp('dts', dts));
  }

  /** The stream of the input that it was read from. */
  get streamIndex(): number {
    return this.#native.streamIndex();
  }

  /** Its offset in the input, in bytes, where that is known. */
  get position(): number | undefined {
    return this.#native.position() ?? undefined;
  }

  /** Whether decoding can start here. */
  get isKey(): boolean {
    return this.#native.isKey();
  }

  set isKey(isKey: boolean) {
    this.#native.setKey(expectBoolean('isKey', isKey));
  }

  /** Whether the demuxer knows it to be damaged. */
  get isDamaged(): boolean {
    return this.#native.isDamaged();
  }

  /** Whether it is needed for decoding but not shown, as before the start of an edit list. */
  get isDiscarded(): boolean {
    return this.#native.isDiscarded();
  }

  /** A copy of each entry, such as `skip-samples` or `quality-stats`. */
  get sideData(): SideData[] {
    return toSideData(this.#native.sideData());
  }

  /** A packet with times and a life of its own, which shares the data. */
  clone(): Packet {
    return new Packet(callNative(() => this.#native.duplicate()));
  }

  override close(): void {
    super.close();
    this.#data = undefined;
  }
}
