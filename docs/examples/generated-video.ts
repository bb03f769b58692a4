import { openOutput } from 'av-format';
import { VideoFrame } from 'av-util';

const [width, height, frameRate] = [320, 180, 30];

function* fadeFromRedToBlue(count: number) {
  const pixels = Buffer.alloc(width * height * 3);
  for (let index = 0; index < count; index++) {
    const blue = Math.round((255 * index) / (count - 1));
    pixels.fill(Uint8Array.of(255 - blue, 0, blue));
    using frame = VideoFrame.from(pixels, { width, height, format: 'rgb24' });
    yield frame;
  }
}

/** Makes two seconds of video from pixels. Frames with no timestamps follow each other at the frame rate. */
export async function generateVideo(destination: string) {
  await using output = await openOutput(destination);
  await output.addStream('libx264', { frameRate, format: 'yuv420p' }).writeAll(fadeFromRedToBlue(2 * frameRate));
  return await output.finish();
}
