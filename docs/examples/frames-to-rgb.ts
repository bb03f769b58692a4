import { openInput } from 'av-format';

/** Every picture as packed RGB, upright. */
export async function* rgbFrames(source: string) {
  await using input = await openInput(source);
  for await (using frame of input.decode('video')) {
    const { time, width, height } = frame;
    yield { time, width, height, pixels: await frame.toBuffer({ format: 'rgb24' }) };
  }
}

/** The picture at a time, such as `'1:02.5'`, in the shape that an image model takes. */
export async function modelInput(source: string, time: string) {
  await using input = await openInput(source);
  using frame = await input.frameAt(time);
  return await frame.toBuffer({ format: 'rgb24', width: 224, height: 224 });
}
