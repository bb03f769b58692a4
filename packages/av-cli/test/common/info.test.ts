import { ffprobe } from 'av-cli';
import { run } from 'test-support';
import { expect, test } from 'vitest';

/** The legends and the note on timelines are in our own words. */
const rows = ({ stdout }) => stdout.split('\n').filter((line) => !/^ *[A-Za-z.|]+ = |'enable' option/.test(line));

test.each([
  ...'formats muxers demuxers devices codecs decoders encoders bsfs protocols filters'.split(' '),
  ...'pix_fmts layouts sample_fmts dispositions colors hwaccels buildconf'.split(' '),
  ...['libx264', 'aac', 'ac3', 'mpeg1video', 'srt', 'vp9'].map((name) => `h encoder=${name}`),
  ...['h264', 'libdav1d', 'flac', 'dvdsub'].map((name) => `h decoder=${name}`),
  ...['muxer=mp4', 'muxer=matroska', 'muxer=image2', 'demuxer=mov', 'bsf=h264_metadata', 'protocol=http'].map(
    (topic) => `h ${topic}`,
  ),
  ...['scale', 'overlay', 'concat', 'color', 'nullsink'].map((name) => `h filter=${name}`),
  'sources lavfi',
])("-%s has ffmpeg's rows", async (option) => {
  const args = ['-v', 'error', ...`-${option}`.split(' ')];
  const [ours, theirs] = await Promise.all([ffprobe(args), run('ffmpeg', args)]);
  expect(rows(ours)).toEqual(rows(theirs));
});

test('-version keeps the shape that clients match, and names us', async () => {
  const [ours, theirs] = await Promise.all([ffprobe(['-version']), run('ffprobe', ['-version'])]);
  const facts = ({ stdout }) => stdout.match(/^ffprobe version \S+ Copyright|^configuration: .*|^lib(av|sw).*/gm);
  expect(facts(ours)).toEqual(facts(theirs));
  expect(ours.stdout.split('\n')[0]).toContain('av-toolkit');
  expect(ours.stderr).toBe('');
});

test('-h grows from plain to long to full', async () => {
  const [plain, long, full] = await Promise.all(
    [[], ['long'], ['full']].map(async (topic) => (await ffprobe(['-h', ...topic])).stdout),
  );
  const tables = (text) => text.slice(text.indexOf('AVFormatContext AVOptions'));
  expect(plain).toMatch(/^-show_entries list +\w/m);
  expect([plain.includes('-max_alloc'), long.includes('-max_alloc')]).toEqual([false, true]);
  expect(full.startsWith(long)).toBe(true);
  expect(tables(full)).toBe(tables((await run('ffprobe', ['-h'])).stdout));
});

test('help on an unknown name says so, with a suggestion', async () => {
  expect((await ffprobe(['-h', 'encoder=libx246'])).stdout).toBe(
    `Codec 'libx246' is not recognized by FFmpeg. Did you mean "libx264"?\n`,
  );
  expect((await ffprobe(['--help', 'filter=sacle'])).stdout).toBe('Unknown filter "sacle". Did you mean "scale"?\n');
});

test("-L names both our licence and FFmpeg's", async () => {
  expect((await ffprobe(['-L'])).stdout).toMatch(/MIT.*GPL version/s);
});
