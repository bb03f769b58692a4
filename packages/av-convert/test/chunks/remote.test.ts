import { existsSync, readFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { runPlan } from 'av-convert';
import { checkPieces, joinPieces, runPiece, splitConvert } from 'av-convert/internal';
import { ffprobe, fixture } from 'test-support';
import { expect, it } from 'vitest';
import { beepTimes, expectNear, frameNumbers, made, reasons, temp } from '../inspect.js';
import { H264, range, watched } from './support.js';

const OPTIONS = { video: H264, audio: { codec: 'opus' }, chunks: 5 };
const stored = (value) => JSON.parse(JSON.stringify(value));

async function encode(piece, source) {
  const sink = new PassThrough();
  const [record, bytes] = await Promise.all([runPiece(piece, source, sink, { threads: 1 }), buffer(sink)]);
  return { record: stored(record), bytes };
}

async function encodeAll(source, options) {
  const split = stored(await splitConvert(source, 'out.mkv', options));
  const [records, bytes] = [[], {}];
  for (const piece of split.pieces.toReversed()) {
    const done = await encode(piece, source);
    records.push(done.record);
    bytes[piece.id] = done.bytes;
  }
  return { split, records, bytes };
}

const source = watched(await fixture('id.mp4'), () => {});
const { split, records, bytes } = await encodeAll(source, OPTIONS);

it('joins pieces that came in any order, and opens them one after another', async () => {
  const destination = temp('out.mkv');
  const log = [];
  async function* open({ id }) {
    log.push(id);
    yield bytes[id];
    log.push(id);
  }
  const result = await joinPieces(split, records, { source, destination, open }, OPTIONS);
  expect(result.chunks).toHaveLength(6);
  expect(log.filter((id) => id !== 'a1')).toEqual(range(0, 10).map((step) => `v0-000${step >> 1}`));
  expect(await frameNumbers(destination)).toEqual(range(0, 100));
  expectNear(await beepTimes(destination), [0, 1, 2, 3], 0.002);
});

it('has ordinary plans that name no file', async () => {
  const { plan, id } = split.pieces[2];
  expect(JSON.stringify(await splitConvert(await fixture('id.mp4'), 'out.mkv', OPTIONS))).toBe(JSON.stringify(split));
  const { outputs } = await runPlan(plan, { inputs: [source], outputs: [{ memory: true }] });
  expect(Math.abs(outputs[0].bytes.length / bytes[id].length - 1)).toBeLessThan(0.2);
});

it('finds a piece that is missing, late or of another build', async () => {
  const piece = split.pieces[3];
  const redone = async (change) => {
    const changed = structuredClone(piece);
    change(changed.plan);
    const { record } = await encode(changed, source);
    return records.map((old) => (old.id === piece.id ? record : old));
  };
  expect(() => checkPieces(split, records.slice(1))).toThrow('Piece a1 is not finished');
  const late = await redone((plan) => (plan.inputs[0].seek = 3_500_000));
  expect(() => checkPieces(split, late)).toThrow(/v0-0003 begins with the frame at 00:00:03.*02\.4.* is due/);
  const other = await redone((plan) => (plan.outputs[0].streams[0].source.encoder.options.profile = 'baseline'));
  expect(() => checkPieces(split, other)).toThrow('different set-up data');
});

it.each([
  ['a changed byte', (whole) => Buffer.concat([whole.subarray(0, -1), Buffer.of(~whole.at(-1))])],
  ['a missing end', (whole) => whole.subarray(0, -10)],
  ['other bytes altogether', (whole) => Buffer.alloc(whole.length, 'P')],
])('publishes nothing if a piece has %s', async (_, damage) => {
  const destination = temp('out.mkv');
  const open = ({ id }) => Readable.from([id === 'v0-0004' ? damage(bytes[id]) : bytes[id]]);
  await expect(joinPieces(split, records, { source, destination, open }, OPTIONS)).rejects.toMatchObject({
    code: 'invalid-data',
  });
  expect(existsSync(destination)).toBe(false);
});

it('refuses unknown versions, and options that are not those of the split', async () => {
  const sink = new PassThrough().on('error', () => {});
  await expect(runPiece({ ...split.pieces[0], version: 2 }, source, sink)).rejects.toMatchObject({
    code: 'unsupported',
  });
  expect(sink.destroyed).toBe(true);
  expect(() => checkPieces({ ...split, version: 2 }, records)).toThrow('not 2');
  const places = { source, destination: temp('out.mkv'), open: ({ id }) => Readable.from([bytes[id]]) };
  await expect(joinPieces(split, records, places, { ...OPTIONS, audio: false })).rejects.toThrow('other options');
});

it('carries cover art over, and converts whole where there are no pieces', async () => {
  const covered = await made('-i @id.mp4 -i @art.png -map 0:v -map 1 -c copy -disposition:v:1 attached_pic', 'in.mp4');
  const options = { video: H264, chunks: 2 };
  const done = await encodeAll(covered, options);
  const places = { source: covered, destination: temp('out.mkv'), open: ({ id }) => Readable.from([done.bytes[id]]) };
  await joinPieces(done.split, done.records, places, options);
  expect((await ffprobe(places.destination)).streams.map(({ codec_name }) => codec_name)).toEqual(['h264', 'png']);

  const none = await splitConvert(covered, 'out.mkv', { chunks: 2 });
  const result = await joinPieces(none, [], { ...places, destination: temp('copy.mkv') }, { chunks: 2 });
  expect(reasons(result)).toContain('not-split');
  expect(readFileSync(result.files[0]).length).toBe(result.size);
});
