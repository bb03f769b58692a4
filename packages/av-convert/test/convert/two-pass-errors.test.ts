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

test("a bit rate that the second pass cannot meet is the caller's fault", async () => {
  await expect(twoPasses('1k')).rejects.toMatchObject({
    code: 'invalid-argument',
    message: expect.stringMatching(/too low/),
  });
});
