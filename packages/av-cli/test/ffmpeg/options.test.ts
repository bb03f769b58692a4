import { existsSync, linkSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { runPlan } from 'av-convert';
import { fixture, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { ours, summary } from './support.js';

test.each([
  ['-i %nothing.mp4', /nothing\.mp4.*No such file/],
  ['-i %old.mp4', /old\.mp4.*Invalid data/],
  ['-i @id.mp4 -presett fast', /Unrecognized option 'presett'. Did you mean "preset"/],
  ['-i @id.mp4 -c:v libx246', /Unknown encoder "libx246". Did you mean "libx264"/],
  ['-i @id.mp4 -vf scael=10:10', /Unknown filter "scael". Did you mean "scale"/],
  ['-i @id.mp4 -filter_complex overlai', /Unknown filter "overlai". Did you mean "overlay"/],
  ['-i @id.mp4 -filter_script:v /dev/null', /filter graph is empty/],
  ['-i @id.mp4 -crf high', /Invalid value 'high' for option 'crf'/],
  ['-i @id.mp4 -preset nosuch', /Cannot open encoder 'libx264'/],
  ['-i @odd.mkv', /not divisible by 2/],
  ['-ss soon -i @id.mp4', /Invalid value 'soon' for -ss/],
  ['-i @id.mp4 -r 0', /Invalid value '0' for -r/],
  ['-i @id.mp4 -map 0:s', /matches no streams/],
  ['-i @id.mp4 -map 3', /no input 3/],
  ['-i @id.mp4 -c:x copy', /Invalid stream specifier "x"/],
  ['-i @id.mp4 -vf hflip -c:v copy', /both copied and filtered/],
  ['-i @id.mp4 -c aac', /is for audio/],
  ['-i @tone.wav -c:a pcm_mulaw', /tag for codec pcm_mulaw/],
  ['-vf hflip -i @id.mp4', /-vf cannot be applied to input/],
  ['-crf 20 -i @id.mp4', /-crf is not a decoding option/],
  ['-i @id.mp4 -ss 3 -to 2', /-to must be later than -ss/],
  ['-i @id.mp4 %first.mp4 -c copy -f webm', /Only VP8/],
  ['-i @id.mp4 -c copy %no/such/folder.mp4', /No such file or directory/],
  ['-i @id.mp4 -sameq', /-sameq has been removed.*-crf/],
  ['-i @id.mp4 -croptop 8', /use -vf crop/],
  ['-i @id.mp4 -newaudio', /with -map/],
  ['-i @id.mp4 -deinterlace', /yadif/],
])('%s fails with its cause, and touches no file', async (line, message) => {
  const folder = tempFolder();
  writeFileSync(`${folder}/old.mp4`, 'older content');
  const target = line.includes('%old.mp4') ? '%new.mp4' : '%old.mp4';
  const error = await ours(`-y ${line} ${target}`, {}, folder).catch((thrown) => thrown);
  expect(error).toMatchObject({ exitCode: 1, message: expect.stringMatching(message) });
  expect(error.stderr).not.toMatch(/^\s+at /m);
  expect(readdirSync(folder)).toEqual(['old.mp4']);
  expect(readFileSync(`${folder}/old.mp4`, 'utf8')).toBe('older content');
});

test('an output that is the input under another name is refused', async () => {
  const folder = tempFolder();
  const bytes = readFileSync(await fixture('beep.mp3'));
  writeFileSync(`${folder}/a.mp3`, bytes);
  linkSync(`${folder}/a.mp3`, `${folder}/b.mp3`);
  await expect(ours('-y -i %a.mp3 %b.mp3', {}, folder)).rejects.toThrow('same file as input #0');
  expect(readFileSync(`${folder}/a.mp3`).equals(bytes)).toBe(true);
});

test('old options with an exact modern meaning are translated, with a warning', async () => {
  const { file, stderr } = await ours(
    '-i @id.mp4 -map 0.1 -map 0.0 -title Old -alang deu -intra -c:v mpeg4 -c:a copy %out.mkv',
  );
  const { format, streams } = await summary(file('out.mkv'));
  expect(format.tags.title).toBe('Old');
  expect(streams.map((stream) => stream.codec_type)).toEqual(['audio', 'video']);
  expect(streams[0].tags.language).toBe('deu');
  expect(stderr).toContain('-map 0.1 is an old form of -map 0:1');
  expect(stderr).toContain('Option -intra has been removed from FFmpeg; taking it as -g:v 0');

  const looped = await ours('-loop_input -i @art.png -t 1 -c:v ffv1 %out.mkv');
  expect((await summary(looped.file('out.mkv'))).streams[0].packets).toBe(25);
});

test.each([
  ['-c copy -pix_fmt gray', /Option -pix_fmt has no effect/],
  ['-c copy -start_at_zero', /-start_at_zero has no effect without -copyts/],
  ['-filter_complex scale=32:32 -an -sws_flags neighbor', /Option -sws_flags has no effect/],
  ['-c copy -crf 20', /Codec option -crf has not been used/],
  ['-c copy -movflags faststart', /Option -movflags has no effect.*matroska/],
])('an option without effect is reported: %s', async (options, warning) => {
  expect((await ours(`-v warning -i @id.mp4 ${options} %out.mkv`)).stderr).toMatch(warning);
});

test.each([
  ['UTF-8 with a byte order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE with CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['UTF-16BE with CR', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r')}`, 'utf16le').swap16()],
])('scripts and presets may be %s', async (_, encode) => {
  const folder = tempFolder();
  writeFileSync(`${folder}/script.txt`, encode('hflip,\nscale=32:16\n'));
  writeFileSync(`${folder}/my.ffpreset`, encode('# comment\n\nvcodec=mpeg4\ng = 5\n'));
  const { file } = await ours('-i @up.mp4 -filter_script:v %script.txt -fpre %my.ffpreset %out.mkv', {}, folder);
  expect((await summary(file('out.mkv'))).streams[0]).toMatchObject({ codec_name: 'mpeg4', width: 32, height: 16 });
});

test('-explain tells the path of each stream, and writes nothing', async () => {
  const { stdout, file } = await ours(
    '-explain -i @rot.mp4 -i @six.wav -i @subs.srt -c:v mjpeg -c:a libmp3lame -sn %out.avi',
  );
  expect(stdout).toContain('turn upright by 90°');
  expect(stdout).toMatch(/convert the channels from 5\.1 to the nearest of mono, stereo/);
  expect(stdout).toMatch(/Left out:\n {2}#2:0 \(subrip\)/);
  expect((await ours('-explain -i @id.mp4 -c copy %out.mkv')).stdout).toContain('copy #0:0 (h264, 64x48 yuv420p)');
  expect(existsSync(file('out.avi'))).toBe(false);
});

test.each([
  '-ss 1 -i @multi.mkv -t 2 -map 0 -c:v ffv1 -c:a flac -vf hflip -metadata title=T',
  '-i @late.ts -i @tone.wav -filter_complex [0:a][1:a]amix -c:v copy -c:a flac -shortest',
])('the plan that -explain:json prints makes the same file: %s', async (line) => {
  const { stdout, file, folder } = await ours(`-explain:json ${line} -bitexact %planned.mkv`);
  await runPlan(JSON.parse(stdout));
  await ours(`${line} -bitexact %direct.mkv`, {}, folder);
  expect(readFileSync(file('planned.mkv')).equals(readFileSync(file('direct.mkv')))).toBe(true);
});
