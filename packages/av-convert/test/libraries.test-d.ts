// The libraries used together, as the guides show them.
import { Encoder } from 'av-codec';
import { FilterGraph, filter } from 'av-filter';
import { openInput, openOutput } from 'av-format';

await using input = await openInput('in.mov');
const video = input.streams.best('video');
await using graph = new FilterGraph([filter('scale', { w: 1280, h: -2 }), filter('drawtext', { text: "it's 5:00" })]);
await using encoder = new Encoder('libx264', { crf: 23, preset: 'fast' });
await using output = await openOutput('out.mp4', { options: { movflags: ['faststart'] } });
await output.addStream(encoder).writeAll(graph.process(input.decode(video)));
await output.finish();

const frame = await input.frameAt('1:02.5');
await frame.toBuffer({ format: 'rgb24', width: 224, height: 224 });

// @ts-expect-error: no muxer has it
await openOutput('out.mp4', { options: { movflag: ['faststart'] } });
// @ts-expect-error: the named muxer does not have it
await openOutput('out', { format: 'matroska', options: { movflags: ['faststart'] } });
// @ts-expect-error: no demuxer has it
await openInput('in.mov', { options: { probsize: 32 } });
// @ts-expect-error: no protocol has it
await openInput(new URL('http://localhost/in.mov'), { protocolOptions: { useragent: 'x' } });
