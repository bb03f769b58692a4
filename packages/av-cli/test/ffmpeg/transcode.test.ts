import { readFileSync, writeFileSync } from 'node:fs';
import { ffprobe, frameNumber, ffmpeg as oracle, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { both, ours, summary } from './support.js';

test.each([
  '-i @id.mp4',
  '-ss 1.4 -i @id.mp4 -t 1',
  '-i @id.mp4 -ss 1.4 -to 3',
  '-i @edit.mp4',
  '-i @late.ts -an',
  '-i @rot.mp4',
  '-noautorotate -i @rot.mp4',
  '-i @resize.ts',
  '-i @resize.ts -noautoscale',
  '-i @id.mp4 -an -r 10 -fps_mode cfr',
  '-i @id.mp4 -an -r 60 -fps_mode cfr',
  '-i @vfr.mp4 -an -fps_mode cfr -frames:v 90',
  '-i @beep.mp3 -ar 16000',
  '-i @six.wav -ac 2',
  '-guess_layout_max 0 -i @tone.wav -af volume=0.5',
  '-i @multi.mkv -map 0 -c copy',
  '-i @late.ts -map a -map #0x100 -c copy',
  '-stream_loop 2 -i @up.mp4 -c copy',
  '-i @id.mp4 -i @art.png -filter_complex overlay -an',
  '-filter_complex testsrc2=s=32x32:d=1',
])('gives the same frames at the same times as ffmpeg: %s', async (line) => {
  const { mine, theirs } = await both(`${line} -f framecrc -`);
  expect(theirs).toMatch(/^0, /m);
  expect(mine).toBe(theirs);
});

test('a sideways phone video becomes an upright, resized H.264 file', async () => {
  const { file } = await ours('-i @rot.mp4 -vf scale=24:-2 %out.mp4');
  const [video] = (await summary(file('out.mp4'))).streams;
  expect(video).toMatchObject({ codec_name: 'h264', width: 24, height: 32, packets: 25 });
  expect(video.side_data_list).toBeUndefined();
});

test('a format gets the encoder that FFmpeg prefers, not the experimental one of the same name', async () => {
  const { file } = await ours('-i @tone.wav -t 0.2 %out.opus');
  expect((await summary(file('out.opus'))).streams[0].tags.encoder).toContain('libopus');
});

test('colour tags, metadata and trimmed chapters are carried over', async () => {
  const colours = await ours('-i @col_bt709_tv.mkv -c:v ffv1 %out.mkv');
  expect((await summary(colours.file('out.mkv'))).streams[0]).toMatchObject({
    color_space: 'bt709',
    color_range: 'tv',
  });

  const { file } = await ours('-ss 1 -i @multi.mkv -t 2 -map 0:v:0 -c:v ffv1 -metadata comment=Ünï %out.mkv');
  const { chapters, format } = await ffprobe(file('out.mkv'));
  expect(format.tags.COMMENT).toBe('Ünï');
  expect(chapters.map((chapter) => Math.round(chapter.end_time * 10) / 10)).toEqual([0.5, 2]);
});

test('-shortest ends an endless picture with the sound', async () => {
  const { file } = await ours('-loop 1 -i @art.png -i @beep.wav -c:v ffv1 -c:a copy -shortest %out.mkv');
  expect((await summary(file('out.mkv'))).streams[0].packets).toBe(100);
});

test('-shortest with -apad pads the sound to the sample', async () => {
  const { file } = await ours(
    '-i @id.mp4 -t 1 -i @tone.wav -map 0:v -map 1:a -apad packet_size=500 -shortest -c:a pcm_s16le %out.mkv',
  );
  expect((await oracle(['-i', file('out.mkv'), '-f', 's16le', '-'])).length).toBe(4 * 48_000 * 2);
});

test('-frames ends the other streams too', async () => {
  const { file } = await ours('-i @id.mp4 -frames:v 25 -c:a pcm_s16le %out.mkv');
  expect((await summary(file('out.mkv'))).streams[0].packets).toBe(25);
  expect((await oracle(['-i', file('out.mkv'), '-f', 's16le', '-'])).length).toBe(48_000 * 2);
});

test('bitmap subtitles show on the video exactly while they last', async () => {
  const folder = tempFolder();
  // One white 8x8 picture from 1 s to 2 s, as Blu-ray subtitles.
  const segment = (seconds, type, body) => {
    const head = Buffer.alloc(13);
    head.write('PG');
    head.writeUInt32BE(seconds * 90_000, 2);
    head[10] = type;
    head.writeUInt16BE(body.length, 11);
    return Buffer.concat([head, Buffer.from(body)]);
  };
  const page = (number, objects) => [0, 64, 0, 48, 0x10, 0, number, 0x80, 0, 0, objects];
  const rows = Array.from({ length: 8 }, () => [0, 0x88, 1, 0, 0]).flat();
  const segments = [
    segment(1, 0x16, [...page(0, 1), 0, 0, 0, 0, 0, 0, 0, 0]),
    segment(1, 0x14, [0, 0, 1, 235, 128, 128, 255]),
    segment(1, 0x15, [0, 0, 0, 0xc0, 0, 0, rows.length + 4, 0, 8, 0, 8, ...rows]),
    segment(1, 0x80, []),
    segment(2, 0x16, page(1, 0)),
    segment(2, 0x80, []),
  ];
  writeFileSync(`${folder}/subs.sup`, Buffer.concat(segments));
  await ours('-copyts -i @id.mp4 -i %subs.sup -map 0:v -map 1 -c copy %both.mkv', {}, folder);
  const { file } = await ours('-i %both.mkv -filter_complex [0:v][0:s]overlay -pix_fmt yuv420p %out.yuv', {}, folder);
  const pixels = readFileSync(file('out.yuv'));
  const corners = Array.from({ length: pixels.length / (64 * 48 * 1.5) }, (_, index) => pixels[index * 64 * 48 * 1.5]);
  const expected = Array.from({ length: 100 }, (_, index) => (index >= 25 && index < 50 ? 'subtitle' : index));
  expect(corners.map((luma) => (luma > 225 ? 'subtitle' : frameNumber(luma)))).toEqual(expected);
});

test('two passes reach the bit rate asked for', async () => {
  const folder = tempFolder();
  const line = (pass) => `-y -i @tail.mp4 -c:v mpeg4 -b:v 2M -pass ${pass} -passlogfile %log %out.avi`;
  await ours(line(1), {}, folder);
  const { file } = await ours(line(2), {}, folder);
  expect(Number((await summary(file('out.avi'))).format.bit_rate) / 2e6).toBeCloseTo(1, 0);
});

test.each([
  ['TIT2', 'title'],
  ['TIT3', 'TIT3'],
  ['TPE1', 'artist'],
  ['TPE2', 'album_artist'],
  ['TALB', 'album'],
  ['TYER', 'date'],
  ['TRCK', 'track'],
  ['TCON', 'genre'],
  ['TPUB', 'publisher'],
  ['TENC', 'encoded_by'],
  ['TCOP', 'copyright'],
  ['TCOM', 'composer'],
  ['TPE3', 'performer'],
  ['TIT1', 'TIT1'],
  ['TPOS', 'disc'],
  ['TKEY', 'TKEY'],
  ['TBPM', 'TBPM'],
  ['TLAN', 'language'],
])('writes the ID3 frame %s for %s', async (frame, key) => {
  const { file } = await ours(`-i @beep.mp3 -t 0.1 -c copy -id3v2_version 3 -metadata ${key}=2012 %out.mp3`);
  expect(readFileSync(file('out.mp3'), 'latin1')).toMatch(new RegExp(`${frame}.{7}2012`, 's'));
});

test('colour options change what the container says of a copy', async () => {
  const { file } = await ours('-i @odd.mkv -c copy -colorspace bt2020nc -color_trc smpte2084 %out.mkv');
  expect((await summary(file('out.mkv'))).streams[0]).toMatchObject({
    color_space: 'bt2020nc',
    color_transfer: 'smpte2084',
  });
});
