import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFile, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { commandPath, ffmpeg, ffprobe, fixture, root, run, tempFolder } from 'test-support';
import { expect, test } from 'vitest';

/** A folder that holds clip.mov and clip.srt, and a way to run `av` in it. */
async function workplace() {
  const cwd = tempFolder();
  const at = (name) => path.join(cwd, name);
  await copyFile(await fixture('id.mp4'), at('clip.mov'));
  await copyFile(await fixture('subs.srt'), at('clip.srt'));
  const av = (line, options) => run(process.execPath, [commandPath('av'), ...line.split(' ')], { cwd, ...options });
  return { cwd, at, av };
}

test("the guide's examples run", async () => {
  const { cwd, av } = await workplace();
  const [, block] = /```sh\n([^`]*)```/.exec(await readFile(path.join(root, 'docs/av.md'), 'utf8'));
  for (const line of block.trim().split('\n'))
    expect([line, await av(line.slice(3))]).toMatchObject([line, { status: 0 }]);
  expect(await readdir(cwd, { recursive: true })).toEqual(
    expect.arrayContaining(['clip.gif', 'overview.jpg', 'shots/thumb-002.png', 'public/clip/manifest.mpd']),
  );
});

test('probe prints a table without the escapes in a tag, or JSON', async () => {
  const { at, av } = await workplace();
  await ffmpeg([
    '-i',
    await fixture('multi.mkv'),
    '-map',
    '0',
    '-c',
    'copy',
    '-metadata',
    'title=a\x1b[31m\x9bb',
    at('in.mkv'),
  ]);
  const { stdout } = await av('probe in.mkv');
  expect(stdout).toMatch(/#3 +audio +ac3 +48000 Hz, 5\.1.* deu/);
  expect(stdout).toMatch(/title +a\ufffd\[31m\ufffdb/);
  expect(JSON.parse((await av('probe in.mkv --json')).stdout).tags.title).toBe('a\x1b[31m\x9bb');
});

test('nothing is replaced without --overwrite, or written with --explain', async () => {
  const { at, av } = await workplace();
  await writeFile(at('out.webm'), 'older');
  const refused = await av('convert clip.mov out.webm --json');
  expect([refused.status, JSON.parse(refused.stdout).error.code]).toEqual([1, 'already-exists']);
  expect(refused.stderr).toContain('pass --overwrite');
  expect((await av('convert clip.mov out.webm --explain')).stdout).toMatch(/h264 +encoded \(libvpx-vp9\)/);
  expect(await readFile(at('out.webm'), 'utf8')).toBe('older');
  expect(await av('convert clip.mov out.webm --overwrite --quiet')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
});

test('it works in a pipe', async () => {
  const { at, av } = await workplace();
  const { stdoutBytes, stderr } = await av('convert - - --format mkv --no-audio', {
    input: await readFile(at('clip.mov')),
  });
  await writeFile(at('out.mkv'), stdoutBytes);
  expect([(await ffprobe(at('out.mkv'))).streams.length, stderr]).toEqual([1, expect.stringContaining('copied')]);
});

test('a batch goes on past a bad file, and lists it', async () => {
  const { at, av } = await workplace();
  await mkdir(at('in/deep'), { recursive: true });
  await writeFile(at('in/a-bad.mp4'), 'not media');
  await writeFile(at('in/notes.txt'), 'not meant');
  for (const name of ['in/b.MOV', 'in/b.mp4', 'in/deep/c.mov']) await copyFile(at('clip.mov'), at(name));
  const { status, stderr } = await av('convert in clip.mov out --format mkv');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/1 of 5 failed:\n {2}in\/a-bad.mp4: /)]);
  expect((await readdir(at('out'), { recursive: true })).sort()).toEqual([
    'b.MOV.mkv',
    'b.mp4.mkv',
    'clip.mkv',
    'deep',
    'deep/c.mkv',
  ]);
});

test.each([
  ['', 130, []],
  ['--keep-partial', 0, ['out.mkv']],
])('Ctrl-C with "%s" exits with %i', async (flag, code, files) => {
  const cwd = tempFolder();
  const args = ['convert', '-', 'out.mkv', '--input-format', 's16le', ...(flag ? [flag] : [])];
  const child = spawn(process.execPath, [commandPath('av'), ...args], { cwd });
  child.stdin.on('error', () => {}).write(Buffer.alloc(2 << 20));
  // The first line of progress shows that the job is under way.
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect([(await once(child, 'exit'))[0], await readdir(cwd)]).toEqual([code, files]);
});

test('a wrong command line exits with 2, and names the nearest option', async () => {
  const { av } = await workplace();
  expect(await av('convert clip.mov out.mp4 --hieght 2')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--height'),
  });
  expect(await av('help thumbs')).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
});

test('bash completes sub-commands, options and choices', async () => {
  const { av } = await workplace();
  const { stdout: script } = await av('completion bash');
  const complete = async (...words) => {
    const call = `COMP_WORDS=(av ${words.join(' ')}); COMP_CWORD=${words.length}; _av; echo "\${COMPREPLY[*]}"`;
    return (await run('bash', ['-c', `${script}\n${call}`])).stdout.trim();
  };
  expect([
    await complete('th'),
    await complete('convert', '--hei'),
    await complete('convert', '--preset', 'w'),
  ]).toEqual(['thumbs', '--height', 'web']);
});
