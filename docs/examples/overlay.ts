import { FilterGraph, filter } from 'av-filter';
import { openInput, openOutput } from 'av-format';

/** Puts a logo in the bottom right corner, and copies the sound. */
export async function overlay(source: string, logo: string, destination: string) {
  await using video = await openInput(source);
  await using picture = await openInput(logo);
  await using graph = new FilterGraph(filter('overlay', { x: 'W-w-8', y: 'H-h-8' }).from('main', 'logo'));
  await using output = await openOutput(destination, { startTime: video.startTime });

  const frames = graph.process({ main: video.decode('video'), logo: picture.decode('video') });
  await Promise.all([
    output.addStream('libx264').writeAll(frames),
    ...video.streams.audio.map((sound) => output.addStream(sound).writeAll(video.demux(sound))),
  ]);
  return await output.finish();
}
