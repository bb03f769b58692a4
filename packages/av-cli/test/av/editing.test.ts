import { join } from 'node:path';
import { commandPath, ffprobe, fixture, run, tempFolder } from 'test-support';
import { expect, test } from 'vitest';

const av = (...args) => run(process.execPath, [commandPath('av'), ...args]);
const frameCount = async (file) => Number((await ffprobe(file)).streams[0].nb_frames);

test('av cut takes one range or several', async () => {
  const [source, out] = [await fixture('id.mp4'), join(tempFolder(), 'out.mp4')];
  const { stdout } = await av('cut', source, out, '--from', '1.4', '--to', '0:03.4', '--json');
  expect([JSON.parse(stdout).streams[0].action, await frameCount(out)]).toEqual(['spliced', 50]);
  expect((await av('cut', source, out, '--to', '1')).stderr).toMatch(/pass --overwrite/);
  await av('cut', source, out, '--range', '0-0.4,1-2', '--range', '3.6-', '--overwrite');
  expect(await frameCount(out)).toBe(45);
});

test('av join names the mismatch if it must copy', async () => {
  const [sources, out] = [[await fixture('id.mp4'), await fixture('tail.mp4')], join(tempFolder(), 'out.mp4')];
  expect(await av('join', ...sources, '--output', out, '--copy')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/size is 64x48/),
  });
  expect((await av('join', ...sources, '--output', out)).status).toBe(0);
  expect(await frameCount(out)).toBe(200);
});

test('av tag sets and shows tags, and prints no escape from one', async () => {
  const file = join(tempFolder(), 'song.mp3');
  const changes = [
    '--set',
    'title=a=b\x1b[2J',
    '--delete',
    'encoder',
    '--chapter',
    '0:01=One',
    '--no-cover',
    '--windows',
  ];
  expect((await av('tag', await fixture('art.mp3'), ...changes, '--output', file)).status).toBe(0);
  expect((await av('tag', file)).stdout).toBe('title    a=b\ufffd[2J\nchapter  00:00:01.000  One\n');
  expect(JSON.parse((await av('tag', file, '--json')).stdout)).toMatchObject({
    tags: { title: 'a=b\x1b[2J' },
    covers: [],
  });
});
