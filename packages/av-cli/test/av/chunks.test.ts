import { readdir } from 'node:fs/promises';
import { commandPath, ffprobe, fixture, run, tempFolder } from 'test-support';
import { expect, test } from 'vitest';

const convert = async (cwd, line) =>
  run(process.execPath, [commandPath('av'), 'convert', await fixture('id.mp4'), ...line.split(' ')], { cwd });

test('--chunks encodes in parts, says so, and leaves only the output', async () => {
  const cwd = tempFolder();
  const outcome = await convert(cwd, 'out.mp4 --video-codec libx264 --chunks 4 --concurrency 2 --work-folder parts');
  expect(outcome).toMatchObject({ status: 0, stdout: expect.stringContaining('4 chunks') });
  expect((await ffprobe(`${cwd}/out.mp4`)).streams[0].nb_frames).toBe('100');
  expect(await readdir(cwd)).toEqual(['out.mp4']);
});

test.each(['out.mp4 --detach', 's3://bucket/out.mp4'])('%s needs --queue', async (line) => {
  expect(await convert(tempFolder(), line)).toMatchObject({ status: 2, stderr: expect.stringContaining('--queue') });
});
