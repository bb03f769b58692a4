import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { commandPath, ffmpeg, fixture, run, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { start, summary } from './support.js';

const LIVE = '-re -f lavfi -i testsrc2=s=64x48 -f lavfi -i sine -stats_period 0.05 -tune zerolatency'.split(' ');

test.each([
  ['q', 0, (child) => child.stdin.write('q')],
  ['SIGINT', 255, (child) => child.kill('SIGINT')],
  ['SIGTERM', 255, (child) => child.kill('SIGTERM')],
])('%s finishes the file, with sound as long as the picture', async (_, code, send) => {
  const file = `${tempFolder()}/out.mp4`;
  const { child, ended, printed } = start([...LIVE, file]);
  await printed(/frame= *[1-9]\d/);
  send(child);
  expect((await ended).status).toBe(code);
  const [video, audio] = (await summary(file)).streams;
  expect(video.packets).toBeGreaterThanOrEqual(10);
  expect(Math.abs(video.duration - audio.duration)).toBeLessThan(0.25);
});

test('a signal ends it even while standard input is silent', async () => {
  const file = `${tempFolder()}/out.wav`;
  const { child, ended, printed } = start([
    '-probesize',
    '32',
    '-f',
    's16le',
    '-i',
    '-',
    '-stats_period',
    '0.05',
    file,
  ]);
  child.stdin.write(Buffer.alloc(88_200));
  await printed(/time=00:00:00\.9/);
  child.kill('SIGINT');
  expect((await ended).status).toBe(255);
  expect(Number((await summary(file)).format.duration)).toBeGreaterThan(0.9);
});

test('it exits once its outputs are done, though standard input stays open', async () => {
  const { child, ended } = start(['-probesize', '32', '-f', 's16le', '-i', '-', '-t', '0.5', '-f', 'null', '-']);
  child.stdin.write(Buffer.alloc(60_000));
  expect((await ended).status).toBe(0);
});

test('reads standard input to the same samples as ffmpeg', async () => {
  const [args, input] = ['-i - -f md5 -'.split(' '), readFileSync(await fixture('beep.mp3'))];
  expect((await run(commandPath('av-ffmpeg'), args, { input })).stdout).toBe(`${await ffmpeg(args, { input })}`);
});

test('a closed pipe ends it with an error, not a crash', async () => {
  const { child, ended } = start('-f lavfi -i testsrc2 -f rawvideo -'.split(' '));
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 1, log: expect.stringMatching(/Broken pipe|reset by peer/) });
});

test('it writes in place, so that a reader who holds the file sees the result', async () => {
  const file = `${tempFolder()}/out.wav`;
  writeFileSync(file, 'old');
  const { ino } = statSync(file);
  await run(commandPath('av-ffmpeg'), ['-y', '-i', await fixture('beep.mp3'), file]);
  expect(statSync(file)).toMatchObject({ ino, size: expect.toSatisfy((size) => size > 300_000) });
});

test.each([
  ['y\n', [], 0],
  ['n\n', [], 1],
  ['', [], 1],
  ['y\n', ['-n'], 1],
  ['y\n', ['-nostdin'], 1],
])('asked about an existing file, with the answer %j and %j, it exits with %i', async (input, options, status) => {
  const file = `${tempFolder()}/out.wav`;
  writeFileSync(file, 'old');
  const outcome = await run(commandPath('av-ffmpeg'), [...options, '-i', await fixture('beep.mp3'), file], { input });
  expect(outcome.status).toBe(status);
  expect(outcome.stderr.includes('Overwrite? [y/N]')).toBe(options.length === 0);
  expect(readFileSync(file, 'latin1').slice(0, 3)).toBe(status === 0 ? 'RIF' : 'old');
});

test('`av ffmpeg` is the same command', async () => {
  const { status, stdout } = await run(commandPath('av'), [
    'ffmpeg',
    '-f',
    'lavfi',
    '-i',
    'anullsrc=d=0.1',
    '-f',
    'md5',
    '-',
  ]);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^MD5=[\da-f]{32}\n$/)]);
});

test.runIf(process.platform === 'linux')('names and tags that are not UTF-8 keep their bytes', async () => {
  const folder = tempFolder();
  const line = `name=$(printf 'caf\\351'); "$0" -i "$1" -c copy -metadata title="$name" "$name.avi"`;
  const convert = async () =>
    run('sh', ['-c', line, commandPath('av-ffmpeg'), await fixture('up.mp4')], { cwd: folder });
  expect((await convert()).status).toBe(0);
  expect(readFileSync(Buffer.from(`${folder}/caf\xe9.avi`, 'latin1'), 'latin1')).toContain('caf\xe9\0');
  expect((await convert()).stderr).toContain('already exists');
});
