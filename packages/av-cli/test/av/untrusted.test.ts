import { copyFile, mkdir, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { commandPath, fixture, run, tempFolder } from 'test-support';
import { expect, test } from 'vitest';

async function setUp() {
  const cwd = tempFolder();
  await mkdir(join(cwd, 'upload'));
  await copyFile(await fixture('small.ts'), join(cwd, 'upload/a.ts'));
  await writeFile(join(cwd, 'upload/list.mp4'), 'ffconcat version 1.0\nfile a.ts\nfile a.ts\n');
  return { cwd, av: (line: string) => run(commandPath('av'), line.split(' '), { cwd }) };
}

test.each([
  'probe IN',
  'convert IN out.mp4',
  'cut IN out.mp4 --from 0.5',
  'join IN IN --output out.mp4',
  'thumbs IN --output out',
  'tag IN',
  'package IN out',
])('av %s --untrusted refuses a list', async (line) => {
  const { cwd, av } = await setUp();
  const { status, stderr } = await av(`${line.replaceAll('IN', 'upload/list.mp4')} --untrusted --no-isolate`);
  expect(stderr).toContain('add it to --root');
  expect(status).toBe(1);
  expect(await readdir(cwd)).toEqual(['upload']);
});

test('a root lets a list be read, and a cap names its flag', async () => {
  const { av } = await setUp();
  const { stdout } = await av('probe upload/list.mp4 --root upload --measure --json');
  expect(JSON.parse(stdout).video.frameCount).toBe(50);
  const { stderr } = await av('convert upload/list.mp4 out.mp4 --root upload --max-duration 1.5');
  expect(stderr).toContain('over the limit of 1.5 s. To allow it, raise --max-duration');
});
