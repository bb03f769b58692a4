import type { VideoFrame } from 'av-util';
import type { NativePicture } from './addon.js';

const TALLEST_STANDARD_DEFINITION = 576;

/** How SDL can draw a frame as it is, if it can. */
function kindOf({ format, color }: VideoFrame): NativePicture['kind'] | undefined {
  if (format === 'bgra') return 'bgra';
  if (format !== 'yuv420p' && format !== 'yuvj420p') return undefined;
  const isFull = format === 'yuvj420p' || color.range === 'pc';
  if (color.space === 'bt709') return isFull ? undefined : 'bt709';
  if (color.space === undefined || ['smpte170m', 'bt470bg'].includes(color.space)) return isFull ? 'jpeg' : 'bt601';
  return undefined;
}

/** Passes on the frames that SDL can draw, and converts the others. */
export async function* drawable(frames: AsyncIterable<VideoFrame>): AsyncGenerator<VideoFrame> {
  for await (const frame of frames) {
    const { format, color, height } = frame;
    // Players agree that untagged high definition is BT.709, while FFmpeg's scaler would take it for BT.601.
    if (color.space === undefined && height > TALLEST_STANDARD_DEFINITION && /^(yuv[^j]|nv|p0)/.test(format)) {
      frame.color = { space: 'bt709' };
    }
    if (kindOf(frame)) {
      yield frame;
      continue;
    }
    const isSubsampled = /^(yuvj?420|nv12|nv21|p01)/.test(format);
    const keepsMatrix = frame.color.space === 'bt709' && color.range !== 'pc';
    const converted = await frame.convert(isSubsampled && keepsMatrix ? { format: 'yuv420p' } : { format: 'bgra' });
    frame.close();
    yield converted;
  }
}

export function toNativePicture(frame: VideoFrame): NativePicture {
  const { width, height, planes } = frame;
  return {
    kind: kindOf(frame) as NativePicture['kind'],
    width,
    height,
    planes: planes.map(({ data }) => data as Uint8Array),
    strides: planes.map(({ stride }) => stride),
  };
}
