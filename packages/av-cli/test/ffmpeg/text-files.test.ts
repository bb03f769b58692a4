import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { runPlan } from 'av-convert';
import { commandPath, fixture, ffmpeg as oracle, ffprobe as probeOracle, run, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { ffmpeg, ffprobe } from '../../src/index.js';

const SRT = '1\n00:00:00,000 --> 00:00:01,000\ncafé\n\n2\n00:00:01,000 --> 00:00:02,000\ntea\n';
const UNCLEAR = Buffer.from(SRT.replace('café', '\xc4\xe0'), 'latin1');
const WARNING = /It is read all the same/;
const BLACK = ['-f', 'lavfi', '-i', 'color=s=160x120:r=1:d=2'];

const SAVINGS = {
  'UTF-16 with a mark and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'a mark and CR': (text) => Buffer.from(`\ufeff\n${text}`.replaceAll('\n', '\r')),
  'a code page': (text) => Buffer.from(text, 'latin1'),
};

function saved(name, bytes, folder = tempFolder()) {
  writeFileSync(`${folder}/${name}`, bytes);
  return `${folder}/${name}`;
}

const asVtt = (...args) => ffmpeg([...args, '-f', 'webvtt', '-']);
const drawn = (...args) => ffmpeg([...BLACK, ...args, '-f', 'framemd5', '-']);

test.each(Object.entries(SAVINGS))('inputs with %s give what clean ones do', async (_, save) => {
  const folder = tempFolder();
  copyFileSync(await fixture('beep.wav'), `${folder}/café.wav`);
  const cases = [
    ['A.SRT', SRT, [], ['-f', 'webvtt']],
    ['A.VTT', 'WEBVTT\n\n00:01.000 --> 00:02.000\ncafé\n', [], ['-f', 'srt']],
    ['META.TXT', ';FFMETADATA1\ntitle=café\n', [], ['-f', 'ffmetadata']],
    ['LIST.TXT', "file 'café.wav'\nfile 'café.wav'\n", ['-f', 'concat', '-safe', '0'], ['-f', 'md5']],
  ];
  for (const [name, text, before, after] of cases) {
    const input = [...before, '-i', saved(name, text, folder)];
    const report = [
      ...input,
      '-show_entries',
      'format_tags:stream=codec_name:packet=pts,size:subtitle=pts',
      '-of',
      'csv',
    ];
    const [expected, facts] = [String(await oracle([...input, ...after, '-'])), await ffprobe(report)];
    saved(name, save(text), folder);
    const { stdout, stderr } = await ffmpeg([...input, ...after, '-']);
    expect([name, stdout]).toEqual([name, expected]);
    if (name !== 'A.SRT') expect(stderr).toMatch(WARNING);
    expect((await ffprobe(report)).stdout).toBe(facts.stdout);
  }
  expect((await asVtt('-i', saved('B.SRT', SRT))).stdout).toBe(
    (await ffmpeg(['-i', '-', '-f', 'webvtt', '-'], { stdin: save(SRT) })).stdout,
  );
});

test.each(Object.entries(SAVINGS))('filters, scripts and presets with %s give what clean ones do', async (_, save) => {
  const folder = tempFolder();
  const ass = String(await oracle(['-i', saved('clean.srt', SRT), '-f', 'ass', '-']));
  const expected = (await drawn('-vf', `subtitles=${saved('clean.srt', SRT)}`)).stdout;
  expect(expected).not.toBe((await drawn()).stdout);
  saved("it's [a], b:c.SRT", save(SRT), folder);
  const name = String.raw`${folder}/it\\\'s \[a\]\, b\\:c.SRT`;
  const script = saved('GRAPH.TXT', save(`[0:v]null[a];\n[a] subtitles@café=f=${name}:alpha=0 [b];\n[b]null\n`));
  expect((await drawn('-filter_complex_script', script)).stdout).toBe(expected);
  const byLibass = await drawn('-vf', `ass=${saved('A.ASS', save(ass.replaceAll('\r', '')))}`);
  expect(byLibass.stdout).toBe((await drawn('-vf', `ass=${saved('a.ass', ass)}`)).stdout);
  expect(byLibass.stderr).toMatch(WARNING);

  saved('small.FFPRESET', save('# café\n\ns=32x24\n'), folder);
  const { stdout } = await ffmpeg([...BLACK, '-vpre', 'small', '-f', 'framemd5', '-'], {
    env: { FFMPEG_DATADIR: folder },
  });
  expect(stdout).toContain('32x24');
});

test('a file that FFmpeg reads right is left as it is', async () => {
  const file = saved('a.srt', `\ufeff${SRT.replaceAll('\n', '\r\n')}`);
  const args = ['-show_packets', '-show_format'];
  const { stdout, stderr } = await ffprobe([...args, '-of', 'json', `file:${file}`]);
  expect(JSON.parse(stdout)).toEqual(await probeOracle(file, args));
  expect(stderr + (await asVtt('-i', file)).stderr).not.toMatch(WARNING);
});

test('a code page that is unclear stops only what would decode it, and names the option', async () => {
  const file = saved('a.srt', UNCLEAR);
  await expect(asVtt('-i', file)).rejects.toThrow('set -text_encoding');
  await expect(drawn('-vf', `subtitles=${file}`)).rejects.toThrow('set -text_encoding');
  await expect(ffprobe(['-show_frames', file])).rejects.toThrow('set -text_encoding');
  expect((await ffprobe(['-show_streams', file])).stdout).toContain('subrip');
  expect((await ffmpeg(['-i', file, '-c', 'copy', '-f', 'srt', '-'])).stdoutBytes.includes(UNCLEAR)).toBe(true);
  const expected = (await drawn('-vf', `subtitles=${file}:charenc=cp1251`)).stdout;
  expect((await drawn('-vf', `subtitles=${file}`, '-text_encoding', 'cp1251')).stdout).toBe(expected);
  const withReturns = saved(
    'b.srt',
    UNCLEAR.map((byte) => (byte === 10 ? 13 : byte)),
  );
  for (const option of ['-text_encoding', '-sub_charenc'])
    expect((await asVtt(option, 'cp1251', '-i', withReturns)).stdout).toContain('Да');
  const plan = JSON.parse((await asVtt('-explain:json', '-sub_charenc', 'cp1251', '-i', withReturns)).stdout);
  const { outputs } = await runPlan(plan, { outputs: [{ memory: true }] });
  expect(String(outputs[0].bytes)).toContain('Да');
});

test('cues that are lost or cut short are warned of', async () => {
  const file = saved('a.srt', `${SRT}\n3\n00:00:01,500 --> 00:00:03,000\nover\n\n4\n00:00:?? --> 00:00:05,000\nlost\n`);
  const { stderr } = await ffmpeg(['-i', file, '-c:s', 'mov_text', `${file}.mp4`]);
  expect(stderr).toMatch(/Line 14 has times that cannot be read.*cues that overlap/s);
  await expect(asVtt('-xerror', '-i', file)).rejects.toThrow('Line 14');
});

test('a pipe whose format is given is cleaned too', async () => {
  const args = [commandPath('av-ffmpeg'), '-f', 'srt', '-i', '-', `${tempFolder()}/a.vtt`];
  expect(await run(process.execPath, args, { input: SAVINGS['UTF-16 without a mark'](SRT) })).toMatchObject({
    status: 0,
  });
  expect(readFileSync(args.at(-1), 'utf8')).toContain('café');
});

test('a carriage return in a tag starts no other in ffmetadata', async () => {
  const { stdout } = await ffmpeg(['-metadata', 'title=a\rartist=b', '-f', 'ffmetadata', '-', ...BLACK]);
  const report = await ffprobe(['-show_entries', 'format_tags=title,artist', '-of', 'json', saved('a.txt', stdout)]);
  expect(JSON.parse(report.stdout).format.tags).toEqual({ title: 'a\nartist=b' });
});
