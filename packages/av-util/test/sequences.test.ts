import { setTimeout as sleep } from 'node:timers/promises';
import { Scaler, VideoFrame } from 'av-util';
import { collect } from 'test-support';
import { expect, test } from 'vitest';

const picture = (pts) => VideoFrame.create({ format: 'gray', width: 8, height: 8, pts });

function endless() {
  const state = { made: 0, hasEnded: false };
  function* frames() {
    try {
      for (;;) yield picture(state.made++);
    } finally {
      state.hasEnded = true;
    }
  }
  return { state, frames: frames() };
}

test('a reader that waits holds its source back, and leaving ends the source', async () => {
  await using scaler = new Scaler({ width: 4 });
  const { state, frames } = endless();
  for await (const _ of scaler.process(frames)) {
    await sleep(100);
    break;
  }
  expect(state.made).toBeLessThanOrEqual(4);
  await expect.poll(() => state.hasEnded).toBe(true);
  expect((await scaler.scale(picture(99))).pts).toBe(99n);
});

test('a source may redraw or close its frame as soon as it is asked for the next', async () => {
  await using scaler = new Scaler({});
  function* redrawn() {
    using frame = picture(0);
    for (let shade = 0; shade < 20; shade++) {
      frame.planes[0].data.fill(shade);
      yield frame;
    }
  }
  const shades = (await collect(scaler.process(redrawn()))).map((frame) => frame.planes[0].data[0]);
  expect(shades).toEqual([...Array(20).keys()]);
});

test("what came before a source's error is delivered, and then that error", async () => {
  await using scaler = new Scaler({});
  const failure = new Error('the camera fell over');
  async function* failing() {
    yield picture(1);
    throw failure;
  }
  const sequence = scaler.process(failing());
  expect((await sequence.next()).value.pts).toBe(1n);
  await expect(sequence.next()).rejects.toBe(failure);
});

test('an abort ends a sequence whose source never answers', async () => {
  await using scaler = new Scaler({});
  const controller = new AbortController();
  const stalled = new ReadableStream({ pull: () => controller.abort() }, { highWaterMark: 0 });
  await expect(collect(scaler.process(stalled, { signal: controller.signal }))).rejects.toMatchObject({
    code: 'aborted',
  });
});

test('closing fails a running sequence and ends its source', async () => {
  const scaler = new Scaler({});
  const { state, frames } = endless();
  const sequence = scaler.process(frames);
  await sequence.next();
  await Promise.all([scaler.close(), scaler.close()]);
  await expect(collect(sequence)).rejects.toMatchObject({ code: 'closed' });
  await expect.poll(() => state.hasEnded).toBe(true);
});

test('calls that are not awaited queue, in order', async () => {
  await using scaler = new Scaler({ width: 4 });
  const scaled = await Promise.all(Array.from({ length: 50 }, (_, pts) => scaler.scale(picture(pts))));
  expect(scaled.map((frame) => Number(frame.pts))).toEqual([...Array(50).keys()]);
});

test('other input is refused while a sequence is being read', async () => {
  await using scaler = new Scaler({});
  const sequence = scaler.process([picture(0), picture(1), picture(2)]);
  await sequence.next();
  await expect(scaler.scale(picture(9))).rejects.toMatchObject({ code: 'invalid-state' });
  await expect(collect(scaler.process([picture(9)]))).rejects.toMatchObject({ code: 'invalid-state' });
  expect((await collect(sequence)).map((frame) => frame.pts)).toEqual([1n, 2n]);
});

test('what is no sequence of frames is refused', async () => {
  await using scaler = new Scaler({});
  expect(() => scaler.process(picture(0))).toThrow('Expected an iterable');
  await expect(collect(scaler.process([picture(0), null]))).rejects.toThrow('Expected a VideoFrame');
});
