import { AudioFrame, Resampler, VideoFrame } from 'av-util';

/** Draws straight into a frame's memory, and returns a small RGB copy. */
export async function gradientThumbnail(): Promise<Buffer> {
  using frame = VideoFrame.create({ format: 'gray', width: 256, height: 128 });
  for (const { data, stride, rowLength, rows } of frame.planes) {
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < rowLength; x++) data[y * stride + x] = x;
    }
  }
  return await frame.toBuffer({ format: 'rgb24', width: 32, height: 16, algorithm: 'area' });
}

/** Turns two channels of floats into 20 ms packets of 16-bit mono samples at 8 kHz. */
export async function* telephonePackets(left: Float32Array, right: Float32Array, sampleRate: number) {
  using frame = AudioFrame.from([left, right], { sampleRate });
  await using resampler = new Resampler({ format: 's16', sampleRate: 8000, layout: 'mono', frameSize: 160 });
  for await (const { planes, time } of resampler.process([frame])) yield { time, samples: planes[0] };
}
