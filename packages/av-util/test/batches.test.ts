import { BatchSequence, batchesOf } from 'av-util/internal';
import { expect, test } from 'vitest';

function sequenceOf(batches, options = {}) {
  const ends = [];
  const sequence = new BatchSequence({
    read: async () => {
      const next = batches.shift();
      if (next instanceof Error) throw next;
      return next;
    },
    end: (unread) => ends.push(Array.from({ length: unread.length }, (_, index) => unread.at(index))),
    ...options,
  });
  return { sequence, ends };
}

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

test('yields the items of every batch, skipping empty ones', async () => {
  const { sequence, ends } = sequenceOf([[1, 2], [], [3]]);
  expect(await collect(sequence)).toEqual([1, 2, 3]);
  expect(ends).toEqual([[]]);
});

test('overlapping calls get the items in order', async () => {
  const { sequence } = sequenceOf([[1, 2], [3], [4]]);
  const results = await Promise.all(Array.from({ length: 6 }, () => sequence.next()));
  expect(results.map(({ value }) => value)).toEqual([1, 2, 3, 4, undefined, undefined]);
});

test('leaving early hands the unread items back', async () => {
  const { sequence, ends } = sequenceOf([[1, 2, 3], [4]]);
  for await (const _ of sequence) break;
  expect(ends).toEqual([[2, 3]]);
  expect((await sequence.next()).done).toBe(true);
});

test('a failed read ends the sequence once', async () => {
  const { sequence, ends } = sequenceOf([[1], new Error('broken'), [2]]);
  await expect(collect(sequence)).rejects.toThrow('broken');
  expect((await sequence.next()).done).toBe(true);
  expect(ends).toHaveLength(1);
});

test('an abort comes before the items at hand', async () => {
  const controller = new AbortController();
  const { sequence } = sequenceOf([[1, 2]], { signal: controller.signal });
  await sequence.next();
  controller.abort();
  await expect(sequence.next()).rejects.toMatchObject({ code: 'aborted' });
});

test('batchesOf keeps the batches of a sequence and wraps other items', async () => {
  expect(await collect(batchesOf('items', sequenceOf([[1, 2], [3]]).sequence))).toEqual([[1, 2], [3]]);
  expect(await collect(batchesOf('items', [1, 2]))).toEqual([[1], [2]]);
  expect(() => batchesOf('items', 5)).toThrow('Expected an iterable or async iterable for items but received 5');
});

test('batchesOf can be aborted while its source is stuck', async () => {
  const controller = new AbortController();
  const stuck = (async function* () {
    yield await new Promise(() => {});
  })();
  const next = batchesOf('items', stuck, controller.signal).next();
  controller.abort();
  await expect(next).rejects.toMatchObject({ code: 'aborted' });
});
