import { Parser } from 'av-codec';
import { AudioFrame, VideoFrame } from 'av-util';
import { collect, ffmpeg, fixture, frameNumber } from 'test-support';

/** A fixture's video or audio with no container around it. */
export async function rawStream(name, format) {
  return ffmpeg([
    '-i',
    await fixture(name),
    format === 'h264' || format === 'hevc' ? '-an' : '-vn',
    '-c',
    'copy',
    '-f',
    format,
    '-',
  ]);
}

export async function parsed(name, codec, format = codec) {
  await using parser = new Parser(codec);
  return await collect(parser.process([await rawStream(name, format)]));
}

/** Grey pictures whose luma tells their number. */
export function* numbered(count, init = () => ({})) {
  for (let number = 0; number < count; number++) {
    const frame = VideoFrame.create({ format: 'yuv420p', width: 64, height: 48, ...init(number) });
    frame.planes[0].data.fill(16 + 2 * number);
    yield frame;
  }
}

export const numberOf = (frame) => frameNumber(frame.planes[0].data[0]);
export const range = (count) => [...Array(count).keys()];
export const bytesOf = (packets) => Buffer.concat(packets.map((packet) => packet.data));

export function tone(samples, init = {}) {
  const wave = Float32Array.from({ length: samples }, (_, index) => Math.sin(index / 10) / 2);
  return AudioFrame.from(wave, { sampleRate: 48_000, ...init });
}
