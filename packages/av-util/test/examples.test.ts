import { collect } from 'test-support';
import { expect, test } from 'vitest';
import { gradientThumbnail, telephonePackets } from '../../../docs/examples/frames-and-samples.js';

test('the gradient runs from left to right', async () => {
  const pixels = await gradientThumbnail();
  expect(pixels.length).toBe(32 * 16 * 3);
  expect([pixels[0], pixels[16 * 3], pixels.at(-1)]).toEqual([4, 132, 252].map((value) => expect.closeTo(value, -0.7)));
});

test('a second of sound makes fifty packets', async () => {
  const channel = new Float32Array(44_100).fill(0.5);
  const packets = await collect(telephonePackets(channel, channel, 44_100));
  expect(packets.map(({ time, samples }) => [time, samples.length])).toEqual(packets.map((_, n) => [n / 50, 160]));
  expect([packets.length, packets[25].samples[0]]).toEqual([50, expect.closeTo(16_384, -1)]);
});
