import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ffprobe } from 'av-cli';
import { ffmpeg, ffmpegMajor, fixture, mediaFiles, tempFolder } from 'test-support';
import { describe, expect, test } from 'vitest';
import { box, expectSame, expectSameInEveryWriter } from './support.js';

const CONTAINER = '-show_format -show_streams -show_chapters -show_programs';
const EVERYTHING = `${CONTAINER} -show_packets -show_frames`;

describe('every section in every writer', () => {
  test.each(['multi.mkv', 'late.ts', 'rot.mp4', 'art.mp3', 'latin1.avi'])('%s', async (name) => {
    await expectSameInEveryWriter(`${EVERYTHING} -read_intervals %+#30`, await fixture(name));
  });

  test('pixel formats', () => expectSameInEveryWriter('-show_pixel_formats'));

  test('errors', async () => {
    expect(await expectSameInEveryWriter('-show_error -show_format', 'no such file.mp4')).toContain('No such file');
    expect(await expectSame('-show_error -of json', fileURLToPath(import.meta.url))).toContain('Invalid data');
  });

  test('subtitles', async () => {
    expect(await expectSameInEveryWriter('-show_packets -show_frames', await fixture('subs.srt'))).toContain(
      'num_rects',
    );
  });
});

test.each([
  '-show_format -show_streams -pretty',
  '-show_format -show_packets -unit',
  '-show_format -show_streams -prefix',
  '-show_format -show_frames -prefix -byte_binary_prefix -sexagesimal',
  '-show_format -pretty -nounit -print_filename other',
  '-show_format -show_streams -bitexact -noprivate',
  '-show_streams -show_optional_fields always -of json',
  '-show_streams -show_packets -show_optional_fields never',
  '-show_streams -show_packets -show_data -show_data_hash sha256 -select_streams a',
  '-show_streams -show_data_hash CRC32',
  '-show_streams -count_frames',
  '-show_streams -count_packets -select_streams v:1',
  '-show_streams -nofind_stream_info',
  '-show_streams -select_streams m:language:deu',
  '-show_streams -select_streams u',
  '-show_streams -select_streams 9',
  '-show_frames -skip_frame nokey -select_streams v',
  '-show_frames -skip_frame:v:1 nokey -flags2 +export_mvs -select_streams v',
  '-show_frames -request_sample_fmt s16 -downmix stereo -select_streams a:1',
  '-show_packets -fflags +genpts -fflags +igndts -probesize 32k',
  '-show_entries stream=index,CODEC_NAME:format=duration -of json',
  '-show_entries stream_tags=language:chapter_tags -of csv',
  '-show_entries tags -of xml',
  '-show_entries disposition=default:format= -of flat',
  '-show_streams -show_entries stream=index -of ini',
  '-show_entries packet=pts,flags:frame=pts: -of json=c=1',
  '-show_entries subtitle -of compact',
  '-show_entries root -read_intervals %+#1 -bitexact',
  '-show_packets -read_intervals 1.5%+0.5,0%+#3,+1%3.2',
  '-show_frames -select_streams v:0 -read_intervals 2%+#4,%+#4,0%0.2',
  '-show_packets -read_intervals 100',
  '-show_format -show_streams -of default=nk=1:noprint_wrappers=true',
  '-show_format -show_streams -of compact=s=;:e=csv:p=0:nokey=1',
  '-show_format -show_streams -of csv=e=none:nk=0:item_sep=\\:',
  '-show_streams -show_packets -show_frames -read_intervals %+#5 -of flat=h=0:s=_',
  '-show_streams -show_packets -show_frames -read_intervals %+#5 -of ini=hierarchical=0',
  '-show_format -of xml=q=1',
  '-show_format -show_streams -noprivate -of xml=x=1',
  '-show_format -f mp4',
])('%s', async (options) => {
  await expectSame(options, await fixture('multi.mkv'));
});

test.each([
  ['edit.mp4', '-show_packets -show_streams -count_frames -pretty'],
  ['resize.ts', '-show_frames -show_streams -of compact'],
  ['short.mp4', '-show_frames -show_streams -of csv'],
  ['live.webm', CONTAINER],
  ['beep.mp3', '-show_packets -show_frames -of json'],
  ['late.ts', '-show_entries stream=index,id:program=program_id -select_streams p:1:a -of json'],
  ['late.ts', '-show_entries program_stream_tags:stream_side_data -of xml'],
  ['id.mp4', '-show_frames -show_log 48 -select_streams v -read_intervals %+#5'],
  ['id.mp4', '-show_frames -show_log 16 -read_intervals %+#5 -of json'],
])('%s with %s', async (name, options) => {
  await expectSame(options, await fixture(name));
});

test("a filter's findings, as tags of frames and packets", async () => {
  const graph = 'testsrc2=s=64x48:d=0.12,signalstats[out0];sine=d=0.1,astats=metadata=1[out1]';
  expect(await expectSameInEveryWriter('-f lavfi -show_packets -show_frames', graph)).toContain(
    'lavfi.signalstats.YAVG',
  );
});

test('timestamps beyond what a double holds, and seconds that end in an exact half', async () => {
  const source = 'color=s=16x16:r=128:d=0.1';
  await expectSame('-f lavfi -show_packets -of csv', source);
  await expectSame('-f lavfi -show_packets -sexagesimal -of csv', `${source},setpts=PTS-8000`);
  expect(await expectSame('-f lavfi -show_frames -of json', `${source},setpts=2^60+PTS*1024`)).toContain(
    '1152921504606846976',
  );
});

describe('text from the file', () => {
  async function tagged(bytes) {
    const file = path.join(tempFolder(), 'a "b" <c>&.txt');
    await writeFile(file, [';FFMETADATA1\nk.é y=', bytes, '\n']);
    return file;
  }

  test('is escaped as each writer needs', async () => {
    const file = await tagged(Buffer.from(`\\\n\\\r\t\b\f\x01\x7f"'\`$<>&|,\\;\\#\\=:\\\\ é☃😀`));
    expect(await expectSameInEveryWriter('-show_format', file)).toContain('é☃😀');
  });

  test.each(['json', 'json=sv=ignore', 'xml=svr=?', 'flat=sv=ignore'])('that is not UTF-8, with %s', async (writer) => {
    const faults = 'e9 41 c0af 41 eda080 41 efbfbe 41 f4908080 41 e282 41 80ff 41 f888808080 41 f48fbb80';
    await expectSame(`-show_format -of ${writer}`, await tagged(Buffer.from(faults.replaceAll(' ', ''), 'hex')));
  });

  test('that is not UTF-8 can fail the report', async () => {
    await expectSame('-show_entries format=nb_streams:format_tags -of json=sv=fail', await fixture('latin1.avi'));
  });
});

test('-o writes the same to a file', async () => {
  const output = path.join(tempFolder(), 'report.json');
  const input = await fixture('multi.mkv');
  expect((await ffprobe(['-show_packets', '-of', 'json', '-o', output, input])).stdout).toBe('');
  expect(await readFile(output, 'utf8')).toBe(await expectSame('-show_packets -of json', input));
});

test.runIf(ffmpegMajor() >= 7)('stream groups', async () => {
  const file = path.join(tempFolder(), 'immersive.iamf');
  const streams = [0, 1, 2, 3].flatMap((index) => ['-map', '0', '-streamid', `${index}:${index}`]);
  const element = 'type=iamf_audio_element:id=1:st=0:st=1:st=2:st=3,demixing=parameter_id=9,recon_gain=parameter_id=8';
  const submix = 'submix=parameter_id=7:parameter_rate=48000|element=stg=0:parameter_id=7:annotations=en=Part';
  await ffmpeg([
    ...'-f lavfi -i sine=d=0.2:r=48000 -ac 2 -ac:2 1 -ac:3 1 -c:a libopus'.split(' '),
    ...streams,
    ...['-stream_group', `${element},layer=ch_layout=stereo,layer=ch_layout=5.1`],
    ...[
      '-stream_group',
      `type=iamf_mix_presentation:id=2:stg=0:annotations=en=Mix,${submix}|layout=sound_system=stereo`,
    ],
    file,
  ]);
  expect(await expectSameInEveryWriter('-show_stream_groups -show_streams', file)).toContain('IAMF Submix Layout');
});

test.runIf(ffmpegMajor() >= 7)('a photo made of tiles', async () => {
  const text = (word) => Buffer.from(word);
  const item = (id, type) => box('infe', `02000000000${id}0000`, text(`${type}\0`));
  // Each item's bytes are in the idat box. The first is a grid of one row and two columns, 120x60 in all.
  const place = (id) => `000${id}0001000000010000000000000008`;
  const meta = box(
    'meta',
    '00000000',
    box('hdlr', '0'.repeat(16), text('pict'), '0'.repeat(26)),
    box('pitm', '000000000001'),
    box('iloc', '0100000044000003', ...[1, 2, 3].map(place)),
    box('iinf', '000000000003', item(1, 'grid'), item(2, 'av01'), item(3, 'av01')),
    box('iref', '00000000', box('dimg', '0001000200020003')),
    box('iprp', box('ipco', box('ispe', '000000000000004000000040')), box('ipma', '00000000000000020002010100030101')),
    box('idat', '000000010078003c'),
  );
  const file = path.join(tempFolder(), 'tiles.avif');
  await writeFile(file, [box('ftyp', text('avif'), '00000000', text('mif1avif')), meta, box('mdat', '00')]);
  expect(await expectSameInEveryWriter('-nofind_stream_info -show_stream_groups', file)).toContain('nb_tiles=2');
});

test.each(mediaFiles())('real file %s', async (file) => {
  await expectSame(`${CONTAINER} -show_data_hash md5 -of json`, file);
  await expectSame('-show_packets -show_frames -show_streams -read_intervals %+#8 -of compact', file);
});
