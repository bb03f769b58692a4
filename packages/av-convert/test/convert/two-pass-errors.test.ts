import { convert } from 'av-convert';
import { fixture } from 'test-support';
import { expect, test } from 'vitest';

const twoPasses = async (bitRate, options) =>
  convert(
    await fixture('id.mp4'),
    { memory: true },
    { format: 'mp4', video: { bitRate, twoPass: true }, audio: false, ...options },
  );

test('a first pass with no picture is reported as a single pass would be', async () => {
  await expect(twoPasses('60k', { from: 10 })).rejects.toThrow(/has nothing from 00:00:10/);
});

test('a bit rate that the second pass cannot meet is refused, with the least that it can', async () => {
  const { code, message } = await twoPasses('1k').catch((error) => error);
  expect([code, message]).toEqual(['invalid-argument', expect.stringMatching(/too low.*at least \d+k$/)]);
  const least = Number(/(\d+)k$/.exec(message)[1]);
  await expect(twoPasses(`${least - 1}k`)).rejects.toThrow(message);
  expect((await twoPasses(`${least}k`)).size).toBeGreaterThan(0);
});
