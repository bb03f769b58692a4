import { Encoder, type Packet, type Subtitle } from 'av-codec';
import { openInput, openOutput } from 'av-format';
import type { AudioFrame, VideoFrame } from 'av-util';
import { expectTypeOf } from 'vitest';

await using input = await openInput(new URL('https://example.com/in.mov'), {
  protocolOptions: { headers: { Authorization: 'Bearer token' } },
  streamOptions: { v: { threads: 1 } },
});
const video = input.streams.best('video');

expectTypeOf(input.decode(video)).toEqualTypeOf<AsyncIterableIterator<VideoFrame>>();
expectTypeOf(input.decode('audio')).toEqualTypeOf<AsyncIterableIterator<AudioFrame>>();
expectTypeOf(input.decode(input.streams.subtitle[0])).toEqualTypeOf<AsyncIterableIterator<Subtitle>>();
expectTypeOf(input.demux(video)).toEqualTypeOf<AsyncIterableIterator<Packet>>();
expectTypeOf(input.streams.video.map(({ width }) => width)).toEqualTypeOf<number[]>();
// @ts-expect-error: sound has no pictures
await input.frameAt(1, { stream: input.streams.best('audio') });

await using file = await openOutput('out.mp4', { options: { movflags: ['faststart'] } });
await file.addStream(new Encoder('libx264', { crf: 23 })).writeAll(input.decode(video));
file.addStream('libx264', { options: { crf: 23 }, language: 'eng' });
file.addStream('audio', { sampleRate: 48_000, options: { b: '96k' } });
// @ts-expect-error: a misspelt option
file.addStream('libx264', { options: { crff: 23 } });
// @ts-expect-error: only memory has bytes
(await file.finish()).bytes;

await using memory = await openOutput({ memory: true }, { format: 'mp4' });
expectTypeOf((await memory.finish()).bytes).toEqualTypeOf<Uint8Array>();
