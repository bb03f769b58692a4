import { openInput, openOutput } from 'av-format';

/** Moves video, sound, tags and chapters into another container, without decoding. */
export async function remux(source: string, destination: string) {
  await using input = await openInput(source);
  const { metadata, chapters, startTime } = input;
  await using output = await openOutput(destination, { metadata, chapters, startTime });
  const streams = [...input.streams.video, ...input.streams.audio];
  for (const stream of streams) output.addStream(stream);
  await output.mux(input.demux(streams));
  return await output.finish();
}
