import { readFile, stat } from 'node:fs/promises';
import { ffmpeg, fixture, run } from 'test-support';
import { expect, test } from 'vitest';
import { actions, converted, decodingErrors, frameTimes, made, reasons } from '../inspect.js';

const codecs = ({ streams }) => streams.map((stream) => stream.codec_name);

test('what fits is copied, and the rest is encoded', async () => {
  const output = await converted('multi.mkv', 'out.mp4');
  expect(actions(output.result)).toEqual([...Array(4).fill('copied fits'), 'encoded format-cannot-hold']);
  expect(codecs(output).slice(0, 5)).toEqual(['h264', 'h264', 'aac', 'ac3', 'mov_text']);
  expect(output.streams.slice(2, 5).map(({ tags }) => tags.language)).toEqual(['eng', 'deu', 'fra']);
  expect([output.format.tags.title, output.chapters.map(({ tags }) => tags.title)]).toEqual([
    'Numbers',
    ['First', 'Second'],
  ]);
  expect(output.result.notes).toEqual([]);
});

test('each loss is listed', async () => {
  const input = await made(
    '-i @multi.mkv -map 0:0 -map 0:2 -map 0:4 -c copy -metadata mood=calm -attach @meta.txt -metadata:s:t mimetype=text/plain',
    'in.mkv',
  );
  const kept = await converted(input, 'out.mkv');
  expect([actions(kept.result), kept.result.notes, kept.format.tags.MOOD]).toEqual([
    Array(4).fill('copied fits'),
    [],
    'calm',
  ]);
  const mp4 = await converted(input, 'out.mp4');
  expect(mp4.result.streams[3]).toMatchObject({ type: 'attachment', action: 'dropped', reason: 'format-cannot-hold' });
  expect(mp4.result.notes).toMatchObject([
    { kind: 'lost', reason: 'tags-lost', message: expect.stringContaining('MOOD') },
  ]);
  const ts = await converted(input, 'out.ts');
  expect([ts.result.streams[2].action, reasons(ts.result)]).toEqual(['dropped', ['tags-lost', 'chapters-lost']]);
});

test('a timecode track survives in QuickTime, and its loss elsewhere is listed', async () => {
  const input = await made('-i @id.mp4 -c copy -timecode 01:00:00:00', 'in.mov');
  expect((await converted(input, 'out.mov')).streams[2].tags.timecode).toBe('01:00:00:00');
  expect((await converted(input, 'out.mkv')).result.streams[2]).toMatchObject({ type: 'data', action: 'dropped' });
});

test.each(['out.m4a', 'out.flac', 'out.mp3', 'out.mka'])('cover art stays cover art in %s', async (name) => {
  const { file, video } = await converted('art.mp3', name);
  expect([video.codec_name, video.disposition.attached_pic]).toEqual(['png', 1]);
  expect(await ffmpeg(['-i', file, '-map', '0:v', '-c', 'copy', '-f', 'image2pipe', '-'])).toEqual(
    await readFile(await fixture('art.png')),
  );
});

test('a trim keeps the cover', async () => {
  const { video, audio } = await converted('art.mp3', 'out.m4a', { from: 2, to: 3 });
  expect([video.disposition.attached_pic, audio.duration]).toEqual([1, '1.000000']);
});

test('tags cross into and out of Ogg, and can be set and removed', async () => {
  const opus = await converted('beep.wav', 'out.opus', { tags: { title: 'a=b;c', artist: 'Me' } });
  const { format } = await converted(opus.file, 'out.mp3', { tags: { ARTIST: null } });
  expect([format.tags.title, format.tags.artist]).toEqual(['a=b;c', undefined]);
});

test('streams are picked by index, specifier or language, and one may be used twice', async () => {
  const output = await converted('multi.mkv', 'out.mkv', {
    video: { stream: 1 },
    audio: [
      { stream: { language: 'de' }, codec: 'copy' },
      { stream: 'a:1', codec: 'opus', channels: 2, title: 'Stereo', default: true },
    ],
    subtitles: false,
  });
  expect(codecs(output)).toEqual(['h264', 'ac3', 'opus']);
  expect(output.streams.slice(1).map((stream) => [stream.channels, stream.disposition.default])).toEqual([
    [6, 0],
    [2, 1],
  ]);
  await expect(converted('multi.mkv', 'out.mkv', { audio: { stream: { language: 'jpn' } } })).rejects.toThrow(
    /2 \(audio, eng\), 3 \(audio, deu\)/,
  );
});

test.each([
  ['ogg', 'theora', 'vorbis', 'theora'],
  ['avi', 'divx', 'mp3', 'mpeg4'],
  ['mkv', 'h264', 'flac', 'h264'],
  ['mkv', 'h265', 'dts', 'hevc'],
  ['webm', 'vp8', 'vorbis', 'vp8'],
  ['webm', 'av1', 'opus', 'av1'],
  ['flv', 'flv', 'mp3', 'flv1'],
  ['mov', 'h263', 'aac', 'h263'],
  ['mov', 'prores', 'alac', 'prores'],
  ['mp4', 'hevc', 'flac', 'hevc'],
  ['mpeg', 'mpeg1', 'mp2', 'mpeg1video'],
  ['ts', 'mpeg2', 'ac3', 'mpeg2video'],
  ['wmv', 'wmv2', 'wmav2', 'wmv2'],
])('format %s with %s and %s', async (format, video, audio, name) => {
  const options = { format, to: 0.5, video: { codec: video, height: 96, speed: 'fastest' }, audio: { codec: audio } };
  const output = await converted('id.mp4', 'out.bin', options);
  expect([[output.video.codec_name, output.audio.codec_name], await decodingErrors(output.file)]).toEqual([
    [name, audio],
    '',
  ]);
});

test('rates and channels are as asked, or the nearest that the codec takes', async () => {
  const asked = await converted('id.mp4', 'out.mkv', {
    video: { frameRate: 15 },
    audio: { codec: 'mp3', sampleRate: 11_025, channels: 2, bitRate: '32k' },
  });
  expect(await frameTimes(asked.file)).toHaveLength(60);
  expect(asked.audio).toMatchObject({ sample_rate: '11025', channels: 2, bit_rate: '32000' });
  expect(reasons((await converted('six.wav', 'out.mp3')).result)).toEqual(['channels-changed']);
  expect((await converted('multi.mkv', 'out.opus')).audio.codec_name).toBe('opus');
  expect((await converted('multi.mkv', 'out.opus', { streams: [3] })).audio.channels).toBe(6);
});

test('the archive preset loses nothing', async () => {
  const { file, ...output } = await converted('id.mp4', 'out.mkv', { preset: 'archive' });
  const hash = (input) => ffmpeg(['-i', input, '-an', '-fps_mode', 'passthrough', '-f', 'md5', '-']);
  expect([codecs(output), await hash(file)]).toEqual([['ffv1', 'flac'], await hash(await fixture('id.mp4'))]);
});

test('the audio and gif presets keep one stream', async () => {
  expect(codecs(await converted('id.mp4', 'out.mp4', { preset: 'audio' }))).toEqual(['aac']);
  const gif = await converted('id.mp4', 'out.gif', { preset: 'gif', from: 1, to: 3 });
  expect(await frameTimes(gif.file)).toHaveLength(24);
});

test.each([
  ['tail.mp4', 'out.mp4', 150_000, { video: { speed: 'fast' } }],
  ['multi.mkv', 'out.mkv', 120_000, { streams: [1, 3], video: { speed: 'fast' } }],
  ['tail.mp4', 'out.mp3', 30_000, {}],
])('%s to %s lands just under %i bytes', async (name, output, targetSize, options) => {
  const input = output === 'out.mp3' ? await made('-f lavfi -i anoisesrc=d=4', 'in.wav') : name;
  const { format } = await converted(input, output, { ...options, targetSize: `${targetSize / 1000}kB` });
  expect(Number(format.size)).toBeLessThanOrEqual(targetSize);
  expect(Number(format.size)).toBeGreaterThanOrEqual(targetSize * 0.95);
});

test('a size that cannot be reached is an error', async () => {
  await expect(converted('id.mp4', 'out.mp4', { targetSize: 1000 })).rejects.toMatchObject({ code: 'limit-exceeded' });
});

test.each(['libx264', 'libx265', 'vp9'])('two passes of %s meet the bit rate', async (codec) => {
  const { format } = await converted('tail.mp4', 'out.mkv', {
    video: { codec, height: 120, bitRate: '200k', twoPass: true, speed: 'fast' },
  });
  expect(Math.abs(format.bit_rate / 200_000 - 1)).toBeLessThan(0.2);
});

test('MPEG-4 runs in one pass, and comes as near to a bit rate as under ffmpeg', async () => {
  const { format, result } = await converted('tail.mp4', 'out.mkv', {
    video: { codec: 'mpeg4', bitRate: '1M', twoPass: true },
  });
  const { size } = await stat(await made('-i @tail.mp4 -c:v mpeg4 -b:v 1M', 'oracle.mkv'));
  expect([reasons(result), format.size / size]).toEqual([['single-pass'], expect.closeTo(1, 1)]);
});

test('loudness is brought to the target', async () => {
  const { file } = await converted('tone.wav', 'out.flac', { audio: { loudness: -14 } });
  const { stderr } = await run('ffmpeg', [
    '-nostdin',
    '-i',
    file,
    '-af',
    'ebur128=framelog=verbose',
    '-f',
    'null',
    '-',
  ]);
  expect(Number(/I:\s+(\S+) LUFS/.exec(stderr)[1])).toBeCloseTo(-14, 0);
  expect(reasons((await converted('beep.wav', 'out.flac', { audio: { loudness: -8 } })).result)).toEqual([
    'peaks-limited',
  ]);
});
