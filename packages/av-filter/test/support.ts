import { AudioFrame, VideoFrame } from 'av-util';

export const range = (count) => [...Array(count).keys()];

/** A grey picture whose first byte is `shade`. */
export function picture(shade, init = {}) {
  const frame = VideoFrame.create({ format: 'gray', width: 16, height: 8, ...init });
  frame.planes[0].data.fill(shade);
  return frame;
}

export const shadeOf = (frame) => frame.planes[0].data[0];

export function level(value, init = {}) {
  return AudioFrame.from(new Float32Array(1000).fill(value), { sampleRate: 8000, ...init });
}
