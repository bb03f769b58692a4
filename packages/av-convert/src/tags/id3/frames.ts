// An ID3v2 tag as a list of frames, whose bodies stay bytes so that unknown ones survive.

import { inflateSync } from 'node:zlib';
import { createError } from 'av-util/internal';
import type { Version } from './text.js';

export const HEADER_SIZE = 10;
const LARGEST_TAG = 2 ** 28 - 1;
const [UNSYNCHRONISED, EXTENDED, FOOTER] = [0x80, 0x40, 0x10];

export interface Frame {
  readonly id: string;
  readonly body: Buffer;
  /** Only for a frame that cannot be unpacked, such as an encrypted one. Its body is then as it was stored. */
  readonly flags?: number | undefined;
}

export interface Tag {
  readonly version: Version;
  readonly frames: readonly Frame[];
  /** Whether some of it could not be read as frames. */
  readonly isDamaged: boolean;
}

/** Version 2.2's names, each followed by the later one. */
const OLD_NAMES = new Map(
  `BUFRBUF CNTPCNT COMCOMM CRAAENC ETCETCO GEOGEOB IPLIPLS MCIMCDI MLLMLLT PICAPIC POPPOPM REVRVRB RVARVAD SLTSYLT STCSYTC
  TALTALB TBPTBPM TCMTCOM TCOTCON TCPTCMP TCRTCOP TDATDAT TDYTDLY TENTENC TFTTFLT TIMTIME TKETKEY TLATLAN TLETLEN TMTTMED
  TOATOPE TOFTOFN TOLTOLY TORTORY TOTTOAL TP1TPE1 TP2TPE2 TP3TPE3 TP4TPE4 TPATPOS TPBTPUB TRCTSRC TRDTRDA TRKTRCK TS2TSO2
  TSATSOA TSCTSOC TSITSIZ TSPTSOP TSSTSSE TSTTSOT TT1TIT1 TT2TIT2 TT3TIT3 TXTTEXT TXXTXXX TYETYER UFIUFID ULTUSLT WAFWOAF
  WARWOAR WASWOAS WCMWCOM WCPWCOP WPBWPUB WXXWXXX`
    .split(/\s+/)
    .map((pair) => [pair.slice(0, 3), pair.slice(3)]),
);

const readSize = (bytes: Buffer, bits: 7 | 8) => bytes.reduce((size, byte) => size * 2 ** bits + (byte % 2 ** bits), 0);
const writeSize = (size: number, bits: 7 | 8) =>
  Buffer.from([3, 2, 1, 0].map((place) => (size >>> (place * bits)) % 2 ** bits));
const resynchronise = (bytes: Buffer) => Buffer.from(bytes.filter((byte, at) => byte !== 0 || bytes[at - 1] !== 0xff));

/** The whole length of the tag that starts with this header, or 0 if it is none. */
export function tagLength(header: Buffer): number {
  const [, , , major = 0, , flags = 0] = header;
  if (header.length < HEADER_SIZE || header.toString('latin1', 0, 3) !== 'ID3' || major < 2 || major > 4) return 0;
  return HEADER_SIZE * (major === 4 && flags & FOOTER ? 2 : 1) + readSize(header.subarray(6, 10), 7);
}

export function parseTag(bytes: Buffer): Tag {
  const [, , , major = 4, , flags = 0] = bytes;
  const version = major === 4 ? 4 : 3;
  let body = bytes.subarray(HEADER_SIZE, HEADER_SIZE + readSize(bytes.subarray(6, 10), 7));
  if (flags & UNSYNCHRONISED && major < 4) body = resynchronise(body);
  // In version 2.2 this flag stands for a compression that was never defined.
  if (flags & EXTENDED && major === 2) return { version, frames: [], isDamaged: true };
  if (flags & EXTENDED)
    body = body.subarray(major === 4 ? readSize(body.subarray(0, 4), 7) : readSize(body.subarray(0, 4), 8) + 4);
  return { version, ...parseFrames(body, major, major === 4 && (flags & UNSYNCHRONISED) !== 0) };
}

export function parseFrames(body: Buffer, major: number, isUnsynchronised = false): Omit<Tag, 'version'> {
  const [width, headerSize] = major === 2 ? [3, 6] : [4, 10];
  const walk = (bits: 7 | 8) => {
    const frames: Frame[] = [];
    let at = 0;
    while (at + headerSize <= body.length && /^[A-Z\d]{3}[A-Z\d ]?$/.test(body.toString('latin1', at, at + width))) {
      const end = at + headerSize + readSize(body.subarray(at + width, at + 2 * width), bits);
      if (end > body.length) break;
      const [id, stored] = [body.toString('latin1', at, at + width), body.subarray(at + headerSize, end)];
      frames.push(
        major === 2
          ? modernise(id, stored)
          : unpack(id, stored, body.readUInt16BE(at + 8) | (isUnsynchronised ? 2 : 0), major),
      );
      at = end;
    }
    return { frames, isDamaged: body.subarray(at).some(Boolean) };
  };
  const proper = walk(major === 4 ? 7 : 8);
  // Some writers of version 2.4 state sizes as 2.3 does.
  const lenient = proper.isDamaged && major === 4 ? walk(8) : proper;
  return lenient.isDamaged ? proper : lenient;
}

function modernise(id: string, body: Buffer): Frame {
  if (id !== 'PIC') return { id: OLD_NAMES.get(id) ?? `X${id}`, body };
  const type = body.toString('latin1', 1, 4).toLowerCase().replace('jpg', 'jpeg');
  return {
    id: 'APIC',
    body: Buffer.concat([body.subarray(0, 1), Buffer.from(`image/${type}\0`, 'latin1'), body.subarray(4)]),
  };
}

function unpack(id: string, stored: Buffer, flags: number, major: number): Frame {
  const [compressed, encrypted, grouped] = (major === 4 ? [0x08, 0x04, 0x40] : [0x80, 0x40, 0x20]).map(
    (bit) => flags & bit,
  );
  if (encrypted) return { id, body: stored, flags };
  const hasLength = major === 4 ? flags & 1 : compressed;
  const body = (major === 4 && flags & 2 ? resynchronise(stored) : stored).subarray(
    (grouped ? 1 : 0) + (hasLength ? 4 : 0),
  );
  try {
    return {
      id,
      body: compressed
        ? inflateSync(body, { maxOutputLength: Math.min(64 * stored.length + 65_536, LARGEST_TAG) })
        : body,
    };
  } catch {
    return { id, body: stored, flags };
  }
}

export function writeFrames(frames: readonly Frame[], version: Version): Buffer {
  return Buffer.concat(
    frames.flatMap(({ id, body, flags = 0 }) => [
      Buffer.from(id, 'latin1'),
      writeSize(body.length, version === 4 ? 7 : 8),
      Buffer.of(flags >> 8, flags & 0xff),
      body,
    ]),
  );
}

/** Readers look a little past the last frame, and some take the sound for another. */
const PADDING = 32;

export function writeTag(frames: readonly Frame[], version: Version): Buffer {
  if (frames.length === 0) return Buffer.alloc(0);
  const body = Buffer.concat([writeFrames(frames, version), Buffer.alloc(PADDING)]);
  if (body.length > LARGEST_TAG) throw createError('limit-exceeded', 'An ID3 tag holds at most 256 MB');
  return Buffer.concat([Buffer.from('ID3'), Buffer.of(version, 0, 0), writeSize(body.length, 7), body]);
}
