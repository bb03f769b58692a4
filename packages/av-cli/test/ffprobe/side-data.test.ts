import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { ffmpeg, ffmpegMajor, fixture, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { box, expectSame, expectSameInEveryWriter } from './support.js';

const PICTURES = '-f lavfi -i testsrc2=s=64x64:d=0.12';
const ALL = '-show_streams -show_packets -show_frames -show_data_hash adler32';

async function made(name, options) {
  const file = path.join(tempFolder(), name);
  await ffmpeg([...options.split(' '), file]);
  return file;
}

const X265 = `${PICTURES} -c:v libx265 -x265-params log-level=none`;
const MASTERING =
  'master-display=G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,1):max-cll=1000,400';

test.each([
  ['hdr.mkv', `${X265}:${MASTERING}`, 'max_luminance'],
  ['stereo.mkv', `${PICTURES} -c:v ffv1 -metadata:s:v stereo_mode=right_left`, 'inverted'],
  ['timecode.mpg', `${PICTURES} -c:v mpeg2video -timecode 01:02:03:04 -maxrate 1M -bufsize 1M`, '01:02:03:04'],
  ['service.mp4', '-f lavfi -i sine=d=0.1 -c:a ac3 -audio_service_type hi', 'service_type'],
  ['skip.opus', '-f lavfi -i sine=d=0.1', 'discard_padding'],
  [
    'flipped.h264',
    `${PICTURES} -bsf:v h264_metadata=display_orientation=insert:rotate=33.3:flip=horizontal`,
    'rotation',
  ],
])('%s', async (name, options, expected) => {
  expect(await expectSameInEveryWriter(ALL, await made(name, options))).toContain(expected);
});

test("a cue's id and settings", async () => {
  const file = path.join(tempFolder(), 'cues.vtt');
  await writeFile(file, 'WEBVTT\n\nfirst\n00:01.000 --> 00:02.000 align:start\nHello\n');
  expect(await expectSameInEveryWriter(`${ALL} -show_data`, file)).toContain('align:start');
});

/** up.mp4, whose index is at the end, with a further box in the description of its video. */
async function mp4With(extra) {
  const bytes = await readFile(await fixture('up.mp4'));
  const start = (type) => bytes.indexOf(type, bytes.lastIndexOf('moov')) - 4;
  for (const type of ['moov', 'trak', 'mdia', 'minf', 'stbl', 'stsd', 'avc1']) {
    bytes.writeUInt32BE(bytes.readUInt32BE(start(type)) + extra.length, start(type));
  }
  const file = path.join(tempFolder(), 'more.mp4');
  await writeFile(file, [bytes.subarray(0, start('avcC')), extra, bytes.subarray(start('avcC'))]);
  return file;
}

const sphere = (projection) =>
  box('sv3d', box('svhd', '0000000000'), box('proj', box('prhd', '00000000002d8000ffe1800000010000'), projection));

test.each([
  ['tiled equirectangular', sphere(box('equi', '00000000', '10000000200000001234567830000000'))],
  ['cubemap', sphere(box('cbmp', '00000000', '0000000000000005'))],
  ['dv_profile', box('dvcC', '01001035', '10'.padEnd(40, '0'))],
  ['max_average', box('clli', '03e80190')],
])('a stream with %s', async (expected, extra) => {
  expect(await expectSame('-show_streams -of json', await mp4With(extra))).toContain(expected);
});

/** Bytes that are the same in every run. */
const noise = (seed, length) => createHash('shake256', { outputLength: length }).update(String(seed)).digest();

/** HEVC whose every picture has a message of its own, made by `payload` from its number. */
async function hevcWithMessages(type, count, payload) {
  const picture = await readFile(await made('one.hevc', `${X265}:info=0 -frames:v 1`));
  const slice = picture.lastIndexOf(Buffer.of(0, 0, 1));
  const pictures = Array.from({ length: count }, (_, index) => {
    const body = payload(index);
    const size = [...Array(Math.floor(body.length / 255)).fill(255), body.length % 255];
    const message = Buffer.from([type, ...size, ...body, 0x80]).toString('latin1');
    // Within a unit, two zeroes may not be followed by anything that could start one.
    const escaped = [...message].reduce(
      (text, byte) => text + (text.endsWith('\0\0') && byte < '\x04' ? '\x03' : '') + byte,
      '',
    );
    return [
      picture.subarray(0, slice),
      Buffer.of(0, 0, 1, 39 << 1, 1),
      Buffer.from(escaped, 'latin1'),
      picture.subarray(slice),
    ];
  });
  const file = path.join(tempFolder(), 'messages.hevc');
  await writeFile(file, pictures.flat());
  return file;
}

const REGISTERED_USER_DATA = 4;
const registered = (head, index, length) => Buffer.concat([Buffer.from(head, 'hex'), noise(index, length)]);

test('HDR10+ of many shapes', async () => {
  const file = await hevcWithMessages(REGISTERED_USER_DATA, 80, (index) => registered('b5003c00010401', index, 900));
  const text = await expectSame('-show_frames', file);
  for (const key of [
    'rotation_angle',
    'num_rows_targeted',
    'num_cols_mastering',
    'knee_point_x',
    'saturation_weight',
  ]) {
    expect(text).toContain(key);
  }
});

test('HDR Vivid of many shapes', async () => {
  const file = await hevcWithMessages(REGISTERED_USER_DATA, 80, (index) => registered('260004000501', index, 120));
  const text = await expectSame('-show_frames', file);
  for (const key of ['base_param_Delta', '3Spline_TH_enable_MB', 'color_saturation_gain']) expect(text).toContain(key);
});

test('SMPTE timecodes', async () => {
  const file = await hevcWithMessages(136, 8, (index) => Buffer.of(0x60, 0x40, index << 3, 0x42, 0x10, 0x10));
  expect(await expectSameInEveryWriter('-show_frames', file)).toContain('[TIMECODE]');
});

// The ffprobe of 7.1 crashes on film grain in its compact, csv and xml writers.
const GRAIN = '-show_frames -export_side_data film_grain -of json';

test("AV1's film grain", async () => {
  const file = await made('grain.ivf', `${PICTURES} -c:v libaom-av1 -cpu-used 8 -aom-params film-grain-test=1`);
  expect(await expectSame(GRAIN, file)).toContain('Film grain');
});

test.runIf(ffmpegMajor() >= 7)('film grain after H.274', async () => {
  // Frequency filtering of luma alone: two intervals with two values each.
  const file = await hevcWithMessages(19, 2, () => Buffer.from('012009007f0401080ff05033', 'hex'));
  expect(await expectSame(GRAIN, file)).toContain('comp_model_value');
});
