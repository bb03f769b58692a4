import { createReadStream } from 'node:fs';
import { copyFile, readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { contactSheet, probe, spriteSheet, thumbnail, thumbnails, waveform } from 'av-convert';
import { fixture, frameNumber } from 'test-support';
import { expect, test } from 'vitest';
import { expectNear, pixel, reasons, temp } from './inspect.js';

const numberAt = async (file, x = 4, y = 4) => frameNumber(16 + ((await pixel(file, x, y))[1] * 219) / 255);
const sizeOf = async (source) => probe(source).then(({ video }) => [video.width, video.height]);

test.each(['id.mp4', 'open.mp4', 'live.webm'])('each picture of %s is the frame asked for', async (name) => {
  const at = [3.5, 0, '0:01.4', 3.5, 0.05, 2, 1, 3, 0.5, 3.97];
  const { files, pictures } = await thumbnails(await fixture(name), temp('100% new'), { at, format: 'png' });
  expect(await Promise.all(files.map((file) => numberAt(file)))).toEqual([87, 0, 35, 87, 1, 50, 25, 75, 12, 99]);
  expect(pictures[0]).toEqual({ name: 'thumb-001.png', time: 3.48, width: 64, height: 48 });
});

test('key frames, from a stream into memory', async () => {
  const source = createReadStream(await fixture('id.mp4'));
  const { pictures } = await thumbnails(
    source,
    { memory: true },
    { count: 4, keyFrame: true, width: 33, format: 'webp' },
  );
  expect(pictures.map(({ time }) => time)).toEqual([0, 1, 2, 3]);
  expect(await sizeOf(pictures[0].bytes)).toEqual([33, 25]);
});

test('a length that is not stated is measured', async () => {
  const { pictures } = await thumbnails(await fixture('live.webm'), { memory: true }, { every: 1 });
  expect(pictures.map(({ time }) => time)).toEqual([0, 1, 2, 3]);
});

test('pictures are upright, in the right colours, and in SDR', async () => {
  const file = temp('p%d.jpg');
  const shot = async (name) => thumbnail(await fixture(name), file, { overwrite: true });
  const copy = async () => {
    const plain = temp('plain.jpg');
    await copyFile(file, plain);
    return plain;
  };
  await shot('rot.mp4');
  expectNear(await pixel(await copy(), 6, 58), [255, 0, 0], 12);
  for (const name of ['col_bt709_tv.mkv', 'col_bt709_pc.mkv', 'col_smpte170m_tv.mkv']) {
    await shot(name);
    expectNear(await pixel(await copy(), 8, 8), [200, 60, 40], 3);
  }
  expect(reasons(await shot('pq.mkv'))).toEqual(['tone-mapped']);
});

test('sound with a cover gives the cover', async () => {
  expect(await sizeOf((await thumbnail(await fixture('art.mp3'), { memory: true })).bytes)).toEqual([65, 65]);
  await expect(thumbnail(await fixture('beep.wav'), { memory: true })).rejects.toMatchObject({ code: 'not-found' });
});

test('a failure leaves nothing, and names that are taken are refused', async () => {
  const [input, folder] = [await fixture('id.mp4'), temp('shots')];
  await expect(thumbnails(input, folder, { at: [...Array(40).fill(1), 60] })).rejects.toMatchObject({
    code: 'not-found',
  });
  expect(await readdir(path.dirname(folder))).toEqual([]);
  await thumbnails(input, folder);
  await expect(thumbnails(input, folder)).rejects.toMatchObject({ code: 'already-exists' });
});

test('a contact sheet holds its frames in order', async () => {
  const file = temp('sheet.png');
  await contactSheet(await fixture('id.mp4'), file, { count: 5, columns: 3, gap: 2 });
  expect(await sizeOf(file)).toEqual([3 * 66 + 2, 2 * 50 + 2]);
  expect([await numberAt(file, 10, 10), await numberAt(file, 76, 60)]).toEqual([10, 90]);
});

test("each cue of a sprite sheet points at its time's frame", async () => {
  const folder = temp('previews');
  await spriteSheet(await fixture('id.mp4'), folder, {
    every: 0.8,
    columns: 2,
    rows: 2,
    width: 32,
    format: 'png',
    name: 'a #1',
  });
  const text = await readFile(path.join(folder, 'a #1.vtt'), 'utf8');
  const found = [...text.matchAll(/^(\S+)#xywh=(\d+),(\d+),32,24$/gm)];
  const numbers = found.map(([, name, x, y]) =>
    numberAt(path.join(folder, decodeURIComponent(name)), Number(x) + 4, Number(y) + 4),
  );
  expect(await Promise.all(numbers)).toEqual([0, 20, 40, 60, 80]);
  expect(text).toContain('00:00:03.200 --> 00:00:04.000');
});

test.each(['wave.png', 'wave.jpg'])('%s shows the beeps', async (name) => {
  const file = temp(name);
  await waveform(await fixture('beep.wav'), file, { width: 400, height: 100, color: 'black', background: 'white' });
  expect((await pixel(file, 200, 30))[0]).toBeLessThan(60);
  expect((await pixel(file, 150, 30))[0]).toBeGreaterThan(240);
});
