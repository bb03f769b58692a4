const H264_SLICE = 1;
const H264_IDR = 5;
const HEVC_FIRST_RANDOM_ACCESS = 16;
const HEVC_LAST_RANDOM_ACCESS = 21;
const HEVC_FIRST_HEADER = 32;

/**
 * Whether a key frame can follow pictures from another encoder. In H.264 only an IDR picture can: the key frames of an
 * open GOP go on counting from the pictures before them. In HEVC the engine can make any random access point do.
 */
export function isEntryPoint(codec: string | null, packet: Uint8Array, extradata: Uint8Array): boolean {
  if (codec !== 'h264' && codec !== 'hevc') return true;
  for (const at of unitStarts(packet, lengthSize(extradata, codec === 'h264' ? 4 : 21))) {
    const header = packet[at] as number;
    const type = codec === 'h264' ? header & 31 : (header >> 1) & 63;
    if (codec === 'h264' && type >= H264_SLICE && type <= H264_IDR) return type === H264_IDR;
    if (codec === 'hevc' && type < HEVC_FIRST_HEADER) {
      return type >= HEVC_FIRST_RANDOM_ACCESS && type <= HEVC_LAST_RANDOM_ACCESS;
    }
  }
  return false;
}

/** Whether an H.264 key frame only starts a refresh that sweeps the picture over many frames. */
export function startsRefresh(packet: Uint8Array, extradata: Uint8Array): boolean {
  for (const at of unitStarts(packet, lengthSize(extradata, 4))) {
    const [header = 0, first = 0] = packet.subarray(at, at + 2);
    // An intra slice opens with the codes for macroblock 0 and for type 2 or 7.
    if ((header & 31) === H264_SLICE) return first >> 4 !== 0b1011 && first !== 0b1000_1000;
  }
  return false;
}

/** How many bytes state each NAL unit's length, or 0 where start codes part them. */
function lengthSize(extradata: Uint8Array, position: number): number {
  const field = extradata[position];
  const hasStartCode = extradata[0] === 0 && extradata[1] === 0 && (extradata[2] ?? 0) <= 1;
  return field === undefined || hasStartCode ? 0 : (field & 3) + 1;
}

/** Where each NAL unit begins. */
function* unitStarts(data: Uint8Array, size: number): Generator<number> {
  if (size === 0) {
    for (let at = data.indexOf(1, 2); at >= 0 && at + 1 < data.length; at = data.indexOf(1, at + 1)) {
      if (data[at - 1] === 0 && data[at - 2] === 0) yield at + 1;
    }
    return;
  }
  for (let at = 0; at + size < data.length; ) {
    const length = data.subarray(at, at + size).reduce((sum, byte) => sum * 256 + byte, 0);
    if (length > 0) yield at + size;
    at += size + length;
  }
}
