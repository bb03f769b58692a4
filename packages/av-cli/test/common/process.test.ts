import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { commandPath, fixture, run, tempFolder } from 'test-support';
import { expect, test } from 'vitest';

const COMMAND = commandPath('av-ffprobe');
const command = (args, options) => run(process.execPath, [COMMAND, ...args], options);

test('a failure is one message and an exit code', async () => {
  expect(await command(['-hide_banner', 'missing.mp4'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: 'missing.mp4: No such file or directory\n',
  });
});

test('a closed pipe ends the command quietly', async () => {
  const child = spawn(process.execPath, [COMMAND, '-v', 'error', '-f', 'lavfi', '-show_packets', 'color=s=16x16']);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect([(await once(child, 'close'))[0], stderr]).toEqual([1, '']);
});

test.runIf(process.platform === 'linux')('a full disk is reported', async () => {
  const { status, stderr } = await run('sh', ['-c', '"$0" "$1" -version > /dev/full', process.execPath, COMMAND]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^Could not write to standard output: ENOSPC.*\n$/)]);
});

test('all of a long report arrives', async () => {
  const args = ['-v', 'error', '-show_packets', '-show_data', await fixture('tail.mp4')];
  expect((await command(args)).stdout).toBe((await run('ffprobe', args)).stdout);
});

test('it ends though its standard input stays open', async () => {
  const child = spawn(process.execPath, [
    COMMAND,
    '-probesize',
    '2000',
    '-show_packets',
    '-read_intervals',
    '%+#1',
    '-',
  ]);
  child.stdin.on('error', () => {}).write(await readFile(await fixture('late.ts')));
  child.stdout.resume();
  expect((await once(child, 'exit'))[0]).toBe(0);
});

test('-report keeps a detailed log whatever is printed', async () => {
  const cwd = tempFolder();
  const { stderr } = await command(['-v', 'error', '-report', '-print_filename', 'a "b"', await fixture('id.mp4')], {
    cwd,
  });
  const [name] = await readdir(cwd);
  const report = await readFile(path.join(cwd, name), 'utf8');
  expect([stderr, name]).toEqual(['', expect.stringMatching(/^ffprobe-\d{8}-\d{6}\.log$/)]);
  expect(report).toContain('ffprobe -v error -report -print_filename "a \\"b\\"" ');
  expect(report).toContain('Format mov,mp4,m4a,3gp,3g2,mj2 probed');
});

test('FFREPORT names the report and its level', async () => {
  const cwd = tempFolder();
  await command(['missing.mp4'], { cwd, env: { FFREPORT: 'file=%p\\:100%%.txt:level=16' } });
  const report = await readFile(path.join(cwd, 'ffprobe:100%.txt'), 'utf8');
  expect(report).toBe('Command line:\nffprobe missing.mp4\nmissing.mp4: No such file or directory\n');
});

test('the settings of the whole process take effect', async () => {
  const file = await fixture('id.mp4');
  expect((await command(['-max_alloc', '100', file])).stderr).toContain('Cannot allocate memory');
  expect((await command(['-cpuflags', 'warp', file])).stderr).toContain("Invalid CPU flags 'warp'");
  const { status, stderr } = await command([
    '-v',
    'debug',
    '-cpuflags',
    '0',
    '-cpucount',
    '3',
    '-threads',
    'auto',
    file,
  ]);
  expect([status, stderr]).toEqual([0, expect.stringContaining('overriding to 3 logical cores')]);
});

test("a verbose log has ffprobe's detail", async () => {
  const args = ['-hide_banner', '-v', 'verbose', await fixture('id.mp4')];
  const logs = await Promise.all([command(args), run('ffprobe', args)]);
  const [ours, theirs] = logs.map(({ stderr }) => stderr.replace(/ @ 0x\w+/g, ''));
  expect(ours).toBe(theirs);
});
