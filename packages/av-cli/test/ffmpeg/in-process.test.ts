import { createReadStream, readFileSync } from 'node:fs';
import { PassThrough, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { fixture, ffmpeg as oracle } from 'test-support';
import { expect, test } from 'vitest';
import { ffmpeg } from '../../src/index.js';
import { ours, words } from './support.js';

const ENDLESS = '-f lavfi -i testsrc2=s=64x48 -c:v ffv1'.split(' ');

test('reads options.stdin and writes options.stdout', async () => {
  const source = await fixture('beep.mp3');
  const stdout = new PassThrough();
  const received = buffer(stdout);
  await ffmpeg('-i - -f s16le -'.split(' '), { stdin: createReadStream(source), stdout });
  stdout.end();
  // A caller's stream is a plain pipe; ffmpeg 7 reads `-` as a file descriptor.
  const expected = await oracle('-i pipe:0 -f s16le -'.split(' '), { input: readFileSync(source) });
  expect((await received).equals(expected)).toBe(true);
});

test('reports progress that ends at 1', async () => {
  const seen = [];
  await ours('-i @id.mp4 -t 2 -stats_period 0.001 %out.mp4', { onProgress: (progress) => seen.push(progress) });
  expect(seen.at(-1)).toMatchObject({ fraction: 1, frames: 50 });
  expect(seen.at(-1).time).toBeCloseTo(2, 1);
  expect(seen.map(({ fraction }) => fraction)).toEqual(seen.map(({ fraction }) => fraction).sort());
});

test('an abort ends an endless command', async () => {
  const controller = new AbortController();
  const running = ffmpeg([...ENDLESS, '-f', 'null', '-'], {
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  await expect(running).rejects.toMatchObject({ name: 'AbortError' });
});

test('a failing stdout fails the command with that cause', async () => {
  const stdout = new Writable({ write: (_chunk, _encoding, done) => done(new Error('the client left')) });
  await expect(ffmpeg([...ENDLESS, '-f', 'nut', '-'], { stdout })).rejects.toThrow('the client left');
});

test('many commands at once keep their results and logs apart', async () => {
  const line = (index) =>
    words(`-i @id.mp4 -an -vf scale=${32 + index * 2}:32 -c:v libx264 -crf ${20 + index} -f framecrc -`);
  const indexes = [0, 1, 2, 3, 4, 5, 6, 7];
  const failing = ffmpeg(await words('-i @id.mp4 -preset nosuch -c:v libx264 -f null -')).catch((error) => error);
  const results = await Promise.all(indexes.map(async (index) => ffmpeg(await line(index))));
  expect((await failing).stderr).toContain('nosuch');
  for (const [index, { stdout, stderr }] of results.entries()) {
    expect(stdout).toBe((await ffmpeg(await line(index))).stdout);
    expect(stderr.match(/Output #0/g)).toHaveLength(1);
    expect(stderr).toContain(`${32 + index * 2}x32`);
    expect(stderr).not.toContain('nosuch');
  }
});

test('prints the reports that other programs parse', async () => {
  const { stderr, file } = await ours(
    '-i @id.mp4 -c:v mpeg4 -psnr -benchmark -progress %progress.txt -vstats_file %frames.txt %out.avi',
  );
  expect(stderr).toMatch(
    /^frame= {2}100 fps=\S+ q=\S+ LPSNR=Y:\S+ U:\S+ V:\S+ \*:\S+ size= +\d+\w+ time=00:00:04\.\d\d bitrate= *[\d.]+kbits\/s speed= *[\d.]+x/m,
  );
  expect(stderr).toMatch(
    /^video:\d+\w+ audio:\d+\w+ subtitle:0\w+ other streams:0\w+ global headers:\d+\w+ muxing overhead: [\d.]+%$/m,
  );
  expect(stderr).toMatch(/^bench: utime=[\d.]+s stime=[\d.]+s rtime=[\d.]+s$/m);
  expect(readFileSync(file('progress.txt'), 'utf8')).toMatch(
    /frame=100\n.*out_time=00:00:04\.\d{6}\n.*progress=end\n$/s,
  );
  const frames = readFileSync(file('frames.txt'), 'utf8').trimEnd().split('\n');
  expect(frames).toHaveLength(100);
  expect(frames[0]).toMatch(/^out= {2}0 st= {2}0 frame= {5}1 q= [\d.]+ PSNR= .* f_size= .* type= I$/);
});

test('damage is passed over, unless -xerror or -max_error_rate says otherwise', async () => {
  const { folder } = await ours('-i @tail.mp4 -c copy -bsf:v noise=amount=50 %damaged.mkv');
  const read = (options) => ours(`${options} -i %damaged.mkv -f null -`, {}, folder);
  expect((await read('-max_error_rate 1')).stderr).toMatch(/error|damaged/i);
  await expect(read('-xerror')).rejects.toMatchObject({ exitCode: 1 });
  await expect(read('-max_error_rate 0 -err_detect explode')).rejects.toMatchObject({ exitCode: 69 });
});
