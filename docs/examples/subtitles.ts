import { Subtitle } from 'av-codec';
import { FilterGraph, filter } from 'av-filter';
import { openInput, openOutput } from 'av-format';

/** Writes a file's subtitles in the format that the destination's extension names, such as `.vtt`. */
export async function extractSubtitles(source: string, destination: string) {
  await using input = await openInput(source);
  await using output = await openOutput(destination);
  await output.addStream('subtitle').writeAll(input.decode('subtitle'));
  return await output.finish();
}

/** Copies the video into an MP4, and adds cues that a player can turn on. */
export async function addCues(source: string, cues: { start: number; end: number; text: string }[], mp4: string) {
  await using input = await openInput(source);
  await using output = await openOutput(mp4);
  await Promise.all([
    ...input.streams.video.map((video) => output.addStream(video).writeAll(input.demux(video))),
    output.addStream('mov_text', { language: 'eng' }).writeAll(cues.map((cue) => Subtitle.from(cue))),
  ]);
  return await output.finish();
}

/** Draws a subtitle file into the pictures. Its name needs no escaping. */
export async function burnSubtitles(source: string, subtitles: string, destination: string) {
  await using input = await openInput(source);
  await using graph = new FilterGraph(filter('subtitles', { filename: subtitles }));
  await using output = await openOutput(destination);
  await output.addStream('libx264').writeAll(graph.process(input.decode('video')));
  return await output.finish();
}
