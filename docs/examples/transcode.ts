import { Encoder } from 'av-codec';
import { FilterGraph, filter } from 'av-filter';
import { openInput, openOutput } from 'av-format';

/** Makes a captioned H.264 and AAC file that is 1280 pixels wide. */
export async function transcode(source: string, destination: string) {
  await using input = await openInput(source);
  await using graph = new FilterGraph([filter('scale', { w: 1280, h: -2 }), filter('drawtext', { text: "it's 5:00" })]);
  await using encoder = new Encoder('libx264', { crf: 23, preset: 'fast' }, { format: 'yuv420p' });
  await using output = await openOutput(destination, {
    startTime: input.startTime,
    options: { movflags: ['faststart'] },
  });

  const sound = input.streams.best('audio');
  await Promise.all([
    output.addStream(encoder).writeAll(graph.process(input.decode('video'))),
    sound && output.addStream('aac').writeAll(input.decode(sound)),
  ]);
  return await output.finish();
}
