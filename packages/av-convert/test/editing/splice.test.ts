import { cut, join } from 'av-convert';
import { ffprobe } from 'test-support';
import { describe, expect, test } from 'vitest';
import { frames, frameTimes, make, numbers, output, pictures } from './support.js';

/** Numbered, with a moving pattern above the number, so that a picture decoded from wrong references differs. */
const MOVING = '-i @numbered.y4m -f lavfi -i testsrc2=size=64x32:duration=4 -filter_complex overlay';
const x264 = (params) => `-c:v libx264 -crf 12 -x264-params keyint=25:min-keyint=25:scenecut=0:${params}`;
const x265 = (params) =>
  `-c:v libx265 -x265-params crf=12:keyint=25:min-keyint=25:scenecut=0:b-adapt=0:pools=none:log-level=none:${params}`;

// biome-ignore format: a table
const SOURCES = [
  ['H.264 with a B-pyramid', x264('bframes=3:b-adapt=0:b-pyramid=normal:ref=5'), ['mp4', 'mkv', 'ts']],
  ['H.264 baseline', `${x264('bframes=0')} -profile:v baseline`, ['mp4']],
  ['H.264 in 10 bits', `${x264('bframes=2:b-adapt=0:cabac=0')} -pix_fmt yuv420p10le`, ['mkv']],
  ['interlaced H.264', `${x264('bframes=2:b-adapt=0:tff=1')} -flags +ildct+ilme`, ['ts']],
  ['HEVC with closed GOPs', `${x265('open-gop=0:bframes=3')} -tag:v hvc1`, ['mp4']],
  ['HEVC in 10 bits with open GOPs', `${x265('open-gop=1:bframes=3:ctu=16')} -pix_fmt yuv420p10le`, ['mp4', 'mkv', 'ts']],
  ['VP9', '-c:v libvpx-vp9 -g 25 -keyint_min 25 -crf 10 -b:v 0 -cpu-used 4', ['webm', 'mp4']],
  ['MPEG-2 with open GOPs', '-c:v mpeg2video -g 12 -bf 2 -q:v 1 -qmin 1 -sc_threshold 1000000000', ['ts', 'mkv', 'mp4']],
];

const largestError = (a, b) => a.reduce((most, value, n) => Math.max(most, Math.abs(value - b[n])), 0);
const meanError = (a, b) => a.reduce((sum, value, n) => sum + Math.abs(value - b[n]), 0) / a.length;

describe.each(SOURCES)('%s', (name, encoding, formats) => {
  test.each(formats.map((from, n) => [from, formats[(n + 1) % formats.length]]))('from %s to %s', async (from, to) => {
    const [source, out] = [await make(`in.${from}`, `${MOVING} ${encoding}`), await output(`out.${to}`)];
    const ranges = [
      [0.52, 2.48],
      [2.88, 3.92],
      [0, 1.08],
      [1.96, 3],
      [1.2, 1.24],
    ].map(([from, to]) => ({ from, to }));
    const wanted = ranges.flatMap(({ from, to }) => numbers(Math.round(from * 25), Math.round(to * 25) - 1));
    const result = await cut(source, out, { ranges });
    expect(result).toMatchObject({ streams: [{ action: 'spliced' }], notes: [] });

    const [original, shown] = [await pictures(source), await pictures(out)];
    expect(await frames(out)).toEqual(wanted);
    expect(await frameTimes(out)).toEqual(wanted.map((_, n) => n / 25));
    expect(Math.max(...shown.map((plane, n) => meanError(plane, original[wanted[n]])))).toBeLessThan(4);
    const copied = wanted.filter((number, n) => largestError(shown[n], original[number]) === 0);
    const sure = name.startsWith('interlaced') ? numbers(25, 49) : [...numbers(25, 57), ...numbers(75, 93)];
    expect(copied).toEqual(expect.arrayContaining(sure));

    // ffmpeg cannot seek exactly in a transport stream.
    if (to === 'ts') return;
    for (const first of [5, 14, 40, 50, 58, 80, 110]) {
      const sought = await pictures(out, { seek: first / 25 });
      expect(sought.map((plane, n) => largestError(plane, shown[first + n]))).toEqual(shown.slice(first).map(() => 0));
    }
  });
});

test('H.264 with open GOPs is encoded whole, and the result says why', async () => {
  const [source, out] = [
    await make('in.mp4', `${MOVING} ${x264('open-gop=1:bframes=3:b-adapt=0')}`),
    await output('out.mp4'),
  ];
  const { streams } = await cut(source, out, { from: 1.4, to: 3.4 });
  expect(streams).toMatchObject([
    { action: 'encoded', reason: 'cannot-splice', message: expect.stringMatching(/open GOP/) },
  ]);
  expect(await frames(out)).toEqual(numbers(35, 84));
  await expect(cut(source, await output('copy.mp4'), { from: 1.4, copy: true })).rejects.toThrow(/open GOPs/);
});

test('a codec that cannot be spliced is copied between key frames, and else encoded', async () => {
  const source = await make('in.mp4', '-i @numbered.y4m -c:v mpeg4 -q:v 1 -g 25');
  for (const [from, action] of [
    [1, 'copied'],
    [1.4, 'encoded'],
  ]) {
    const out = await output('out.mp4');
    expect((await cut(source, out, { from, to: 3.4 })).streams).toMatchObject([{ action }]);
    expect(await frames(out)).toEqual(numbers(from * 25, 84));
  }
});

test('reordered frames in AVI, which has no times for them, are encoded', async () => {
  const [source, out] = [await make('in.avi', `${MOVING} ${x264('bframes=2')}`), await output('out.mp4')];
  expect((await cut(source, out, { from: 1.4, to: 3.4 })).streams).toMatchObject([{ reason: 'cannot-splice' }]);
  const shown = await frames(out);
  expect(shown).toEqual(numbers(shown[0], shown[0] + 49));
  expect(Math.abs(shown[0] - 35)).toBeLessThanOrEqual(2);
});

test.each(['mp4', 'mkv', 'ts'])(
  'streams with other parameter sets and framing are joined by copy, into %s',
  async (to) => {
    const sources = [
      await make('a.mp4', `${MOVING} ${x264('bframes=0:ref=1:cabac=0')}`),
      await make('b.ts', `${MOVING} ${x264('bframes=3:b-adapt=0:ref=6')}`),
      await make('c.mkv', '-i @id.mp4 -an -c copy'),
    ];
    const out = await output(`out.${to}`);
    await join(sources, out, { copy: true });
    const originals = (await Promise.all(sources.map((source) => pictures(source)))).flat();
    expect((await pictures(out)).map((plane, n) => largestError(plane, originals[n]))).toEqual(originals.map(() => 0));
    expect(await frameTimes(out)).toEqual(originals.map((_, n) => n / 25));
  },
);

test('HEVC whose parameter sets change is not declared as having them all in its header', async () => {
  const [source, out] = [await make('in.mp4', '-i @open.mp4 -c copy -tag:v hvc1'), await output('out.mp4')];
  const tagOf = async (from) => {
    await cut(source, out, { from, to: 3.04, overwrite: true });
    return (await ffprobe(out)).streams[0].codec_tag_string;
  };
  expect([await tagOf(1), await tagOf(1.4)]).toEqual(['hvc1', 'hev1']);
});
