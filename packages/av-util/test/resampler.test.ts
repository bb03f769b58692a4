import { AudioFrame, Resampler } from 'av-util';
import { collect, ffmpeg, fixture, largestDifference } from 'test-support';
import { expect, test } from 'vitest';

const joined = (frames) => frames.flatMap((frame) => [...frame.planes[0]]);
const silence = (init) => AudioFrame.create({ sampleRate: 48_000, samples: 1024, ...init });

test('5.1 becomes the 16 kHz mono floats that ffmpeg makes', async () => {
  const file = await fixture('six.wav');
  const pcm = await ffmpeg(['-i', file, '-f', 's16le', '-']);
  const frames = Array.from({ length: 192 }, (_, index) =>
    AudioFrame.from(pcm.subarray(index * 12_000, (index + 1) * 12_000), {
      format: 's16',
      sampleRate: 48_000,
      layout: '5.1',
    }),
  );
  await using resampler = new Resampler({ format: 'flt', sampleRate: 16_000, layout: 'mono', frameSize: 3000 });
  const made = await collect(resampler.process(frames));
  const expected = new Uint8Array(await ffmpeg(['-i', file, '-ar', '16000', '-ac', '1', '-f', 'f32le', '-']));
  expect(largestDifference(joined(made), new Float32Array(expected.buffer))).toBeLessThan(1e-5);
  expect(made.map((frame) => frame.samples)).toEqual([...Array(21).fill(3000), 1000]);
  expect(made.map((frame) => Number(frame.pts))).toEqual(made.map((_, index) => index * 3000));
});

test('a source that changes midway loses no samples', async () => {
  await using resampler = new Resampler({});
  const frames = [silence({ samples: 48_000, layout: 2 }), silence({ sampleRate: 8000, samples: 8000, format: 's16' })];
  const made = await collect(resampler.process(frames));
  expect(new Set(made.map((frame) => `${frame.format} ${frame.sampleRate} ${frame.layout}`))).toEqual(
    new Set(['fltp 48000 stereo']),
  );
  expect(joined(made).length).toBe(96_000);
});

test('times rounded to milliseconds become exact, and a real gap stays', async () => {
  await using resampler = new Resampler({});
  const frames = [0, 21, 43, 64, 1000].map((pts) => silence({ pts, timeBase: '1/1000' }));
  expect((await collect(resampler.process(frames))).map((frame) => frame.pts)).toEqual([
    0n,
    1024n,
    2048n,
    3072n,
    48_000n,
  ]);
});

test('flushing gives up the held samples, and it then works again', async () => {
  await using resampler = new Resampler({ sampleRate: 24_000 });
  for (let round = 0; round < 2; round++) {
    const [early, late] = await Promise.all([resampler.resample(silence()), resampler.flush()]);
    expect(joined(late).length).toBeGreaterThan(0);
    expect(joined([...early, ...late]).length).toBe(512);
  }
});

test('misuse is an error that names the cause', async () => {
  expect(() => new Resampler({ format: 'f32' })).toThrow(/one of u8, .* for format/);
  expect(() => new Resampler({ options: { dither_metod: 'shibata' } })).toThrow('Did you mean "dither_method"?');
  await using resampler = new Resampler({ layout: 'stereo' });
  await expect(resampler.resample(silence({ layout: 100 }))).rejects.toThrow(/Cannot convert 48000 Hz 100 channels/);
  expect(joined(await resampler.resample(silence())).length).toBe(1024);
});
