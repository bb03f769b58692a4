import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { convert } from 'av-convert';
import { filter } from 'av-filter';
import { ffprobe, fixture, runScript, tempFolder } from 'test-support';
import { expect, it } from 'vitest';
import { beepTimes, decodingErrors, expectNear, frameNumbers, made, reasons, temp } from '../inspect.js';
import { H264, listed, range, videoChunks, watched } from './support.js';

const OPTIONS = { video: H264, audio: { bitRate: '96k' }, chunks: 6, concurrency: 1 };
const reuse = ({ chunks }) => chunks.map(({ reused }) => Number(reused)).join('');
const discarded = ({ notes }) =>
  notes.filter(({ reason }) => reason === 'work-discarded').map(({ message }) => message);

/** Leaves the sound and three chunks in the work folder. */
async function interrupted(options = {}) {
  const file = temp('out.mp4');
  const folder = options.workFolder ?? `${file}.chunks`;
  const controller = new AbortController();
  const source = watched(await fixture('id.mp4'), () => listed(folder).length === 4 && controller.abort());
  await expect(convert(source, file, { ...OPTIONS, ...options, signal: controller.signal })).rejects.toMatchObject({
    code: 'aborted',
  });
  expect(existsSync(file)).toBe(false);
  return { file, folder };
}

async function expectWhole(file) {
  expect(await frameNumbers(file)).toEqual(range(0, 100));
  expectNear(await beepTimes(file), [0, 1, 2, 3], 0.002);
  expect(await decodingErrors(file)).toBe('');
}

it('does only what is left after kill -9', async () => {
  const [input, file] = [await fixture('id.mp4'), temp('out.mp4')];
  const { signal } = await runScript(
    `import { existsSync, readFileSync } from 'node:fs';
    import { convert } from 'av-convert';
    const [input, file, options] = process.argv.slice(2);
    const bytes = readFileSync(input);
    const manifest = file + '.chunks/av-manifest.json';
    const read = (position, length) => {
      if (existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).records.length === 4) process.kill(process.pid, 'SIGKILL');
      return bytes.subarray(position, position + length);
    };
    await convert({ size: bytes.length, read }, file, JSON.parse(options));`,
    { args: [input, file, JSON.stringify(OPTIONS)] },
  );
  expect(signal).toBe('SIGKILL');
  expect(existsSync(file)).toBe(false);
  const result = await convert(input, file, { ...OPTIONS, concurrency: 2 });
  expect(reuse(result)).toBe('1110001');
  expect(result.notes).toEqual([]);
  await expectWhole(file);
  expect(readdirSync(path.dirname(file))).toEqual(['out.mp4']);
});

it('does again what is damaged, cut short or missing', async () => {
  const { file, folder } = await interrupted();
  const piece = (id) => path.join(folder, `${id}.piece`);
  const bytes = readFileSync(piece('v0-0000'));
  bytes[bytes.length - 3] ^= 1;
  writeFileSync(piece('v0-0000'), bytes);
  truncateSync(piece('v0-0002'), 100);
  rmSync(piece('a1'));
  const result = await convert(await fixture('id.mp4'), file, OPTIONS);
  expect(reuse(result)).toBe('0100000');
  expect(discarded(result)).toEqual([expect.stringContaining('damaged')]);
  await expectWhole(file);
});

it('notices a changed setting, and keeps what it does not bear on', async () => {
  const { file } = await interrupted();
  const result = await convert(await fixture('id.mp4'), file, {
    ...OPTIONS,
    video: { ...H264, quality: 11 },
    tags: { title: 'New' },
  });
  expect(reuse(result)).toBe('0000001');
  expect(discarded(result)).toEqual([expect.stringContaining('settings')]);
});

it('notices one changed byte of the input', async () => {
  const { file } = await interrupted();
  const bytes = readFileSync(await fixture('id.mp4'));
  bytes[bytes.indexOf('x264 - core')] = 'X'.charCodeAt(0);
  const result = await convert(bytes, file, OPTIONS);
  expect(reuse(result)).toBe('0000000');
  expect(discarded(result)).toEqual([expect.stringContaining('input')]);
});

it('notices a change in a file that a filter reads, and none in subtitles that are burned in again', async () => {
  const cues = temp("it's [a], b:c.srt");
  writeFileSync(cues, readFileSync(await fixture('subs.srt')));
  const options = {
    video: { ...H264, filters: filter('subtitles', { filename: cues }) },
    subtitles: { source: cues, burn: true },
  };
  const same = await interrupted(options);
  expect(reuse(await convert(await fixture('id.mp4'), same.file, { ...OPTIONS, ...options }))).toBe('1110001');
  const { file } = await interrupted({ video: options.video });
  writeFileSync(cues, readFileSync(cues, 'utf8').replace('Hello', 'Hi'));
  expect(reuse(await convert(await fixture('id.mp4'), file, { ...OPTIONS, video: options.video }))).toBe('0000001');
});

it('refuses a manifest of another version, and starts anew after one that is damaged', async () => {
  const { file, folder } = await interrupted();
  const manifest = path.join(folder, 'av-manifest.json');
  const before = readdirSync(folder);
  writeFileSync(manifest, '{"version":2}');
  await expect(convert(await fixture('id.mp4'), file, OPTIONS)).rejects.toMatchObject({
    code: 'unsupported',
    message: expect.stringContaining('version 2'),
  });
  expect(readdirSync(folder)).toEqual(before);
  writeFileSync(manifest, '{"version":1,"rec');
  expect(reuse(await convert(await fixture('id.mp4'), file, OPTIONS))).toBe('0000000');
});

it("removes only its own files from a folder of the caller's", async () => {
  const workFolder = path.join(tempFolder(), 'a', 'b');
  mkdirSync(workFolder, { recursive: true });
  writeFileSync(path.join(workFolder, 'notes.tmp'), 'mine');
  const { file } = await interrupted({ workFolder });
  expect(reuse(await convert(await fixture('id.mp4'), file, { ...OPTIONS, workFolder }))).toBe('1110001');
  expect(readdirSync(workFolder)).toEqual(['notes.tmp']);
});

it('lets two runs at once take turns', async () => {
  const [input, file] = [await fixture('id.mp4'), temp('out.mp4')];
  const outcomes = await Promise.allSettled([convert(input, file, OPTIONS), convert(input, file, OPTIONS)]);
  expect(outcomes.map(({ reason }) => reason?.code).sort()).toEqual(['already-exists', undefined]);
  await expectWhole(file);
  expect(readdirSync(path.dirname(file))).toEqual(['out.mp4']);
});

it('leaves nothing after a failure that came before any chunk', async () => {
  const file = temp('out.mp4');
  const video = { ...H264, options: { profile: 'nonsense' } };
  await expect(convert(await fixture('id.mp4'), file, { video, chunks: 4 })).rejects.toThrow();
  expect(readdirSync(path.dirname(file))).toEqual([]);
});

it('writes the unbroken start on a stop, and goes on from there later', async () => {
  const input = await made('-i @id.mp4 -i @subs.srt -c copy', 'in.mkv');
  const file = temp('out.mkv');
  const job = convert(
    watched(input, () => listed(`${file}.chunks`).length === 4 && job.stop()),
    file,
    OPTIONS,
  );
  const result = await job;
  const frames = videoChunks(result).reduce((sum, chunk) => sum + chunk.frames, 0);
  expect(result.stopped).toBe(true);
  expect(reasons(result)).toEqual([]);
  expect(frames).toBeLessThan(100);
  expect((await frameNumbers(file)).slice(0, 50)).toEqual(range(0, 50));
  const { packets } = await ffprobe(file, ['-select_streams', 'a', '-show_entries', 'packet=pts_time']);
  expect(Math.abs(Number(packets.at(-1).pts_time) - frames / 25)).toBeLessThan(0.2);
  expect(reuse(await convert(input, file, { ...OPTIONS, overwrite: true }))).toBe('1110001');
  expect(await frameNumbers(file)).toEqual(range(0, 100));
});
