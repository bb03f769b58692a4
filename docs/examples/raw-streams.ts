import { Decoder, Encoder, Parser } from 'av-codec';
import type { Bytes, Source, VideoFrame } from 'av-util';

/** Turns a raw H.264 stream, in chunks of any size, into a JPEG for each key frame. */
export async function* keyFrameJpegs(chunks: Source<Bytes>): AsyncGenerator<Buffer> {
  await using parser = new Parser('h264');
  await using decoder = new Decoder('h264', { skip_frame: 'nokey' });
  await using encoder = new Encoder('mjpeg', {}, { width: 320 });
  for await (const packet of encoder.process(decoder.process(parser.process(chunks)))) yield packet.data;
}

/** Encodes twice to meet a bit rate, and returns raw H.264. `frames` must give the same frames both times. */
export async function twoPasses(frames: () => Source<VideoFrame>, bitRate: number, statisticsFile: string) {
  const chunks: Buffer[] = [];
  for (const pass of [1, 2] as const) {
    await using encoder = new Encoder('libx264', { b: bitRate }, { pass, statisticsFile });
    for await (const packet of encoder.process(frames())) if (pass === 2) chunks.push(packet.data);
  }
  return Buffer.concat(chunks);
}
