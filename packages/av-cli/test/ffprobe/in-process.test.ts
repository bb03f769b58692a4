import { createReadStream } from 'node:fs';
import { copyFile, readFile } from 'node:fs/promises';
import path from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { CommandError, ffprobe } from 'av-cli';
import { AbortError, AvError } from 'av-util';
import { fixture, run, tempFolder } from 'test-support';
import { expect, test } from 'vitest';

const ENDLESS = ['-f', 'lavfi', '-show_packets', 'color=s=16x16'];
const failure = (call) =>
  call.then(
    () => expect.unreachable(),
    (error) => error,
  );

test('resolves to what the command printed and logged', async () => {
  const file = await fixture('id.mp4');
  const { exitCode, stdout, stdoutBytes, stderr } = await ffprobe(['-show_streams', '-of', 'json', file]);
  expect(exitCode).toBe(0);
  expect(JSON.parse(stdout).streams[0]).toMatchObject({ width: 64, height: 48, nb_frames: '100' });
  expect(stdoutBytes.toString()).toBe(stdout);
  expect(stderr).toMatch(/^ffprobe version \S+ Copyright.*av-toolkit/);
  expect(stderr.slice(stderr.indexOf('Input #0'))).toBe((await run('ffprobe', ['-hide_banner', file])).stderr);
});

test('a failure carries its cause, exit code and output', async () => {
  const error = await failure(ffprobe(['-v', 'error', '-show_error', '-of', 'json', 'missing.mp4']));
  expect(error).toBeInstanceOf(CommandError);
  expect(error).toBeInstanceOf(AvError);
  expect(error).toMatchObject({ code: 'not-found', exitCode: 1, file: 'missing.mp4' });
  expect(error.stderr).toBe('missing.mp4: No such file or directory\n');
  expect(JSON.parse(error.stdout).error.code).toBe(-2);
});

test.each([
  ['-show_stream', "Unrecognized option 'show_stream'. Did you mean -show_streams?"],
  ['-probsize 32', 'Did you mean -probesize?'],
  ['-of jsno', 'Did you mean "json"?'],
  ['-of csv=nokye=1', 'Did you mean "nokey"?'],
  ['-of csv=s=ab', 'one ASCII character for item_sep'],
  ['-of json=c=maybe', '0 or 1 for compact'],
  ['-of xml=x=1', 'Add -noprivate'],
  ['-f matroksa', 'Did you mean "matroska"?'],
  ['-show_entries straem=index', 'Did you mean "stream"?'],
  ['-select_streams x', 'Invalid stream specifier'],
  ['-read_intervals soon', '-read_intervals'],
  ['-read_intervals %+#x', 'a count of packets'],
  ['-show_data_hash md6', 'one of MD5'],
  ['-skip_frame sometimes', 'sometimes'],
  ['-v loud', 'Invalid loglevel'],
  ['-show_versions -bitexact', 'cannot show versions'],
  ['other.mp4', 'There can be one input'],
  ['-of', "Missing argument for option 'of'"],
  ['-cpucount 1', 'this whole process'],
  ['-o no/such/folder.txt', 'no/such/folder.txt: No such file'],
])('%s is refused with a clear message', async (options, message) => {
  const error = await failure(ffprobe([await fixture('id.mp4'), ...options.split(' ')]));
  expect(error.exitCode).toBe(1);
  expect(error.message + error.log.join()).toContain(message);
});

test('an option that does nothing here gets a warning', async () => {
  const { stderr } = await ffprobe(['-v', 'warning', '-crf', '20', '-rtsp_transport', 'tcp', await fixture('id.mp4')]);
  expect(stderr).toBe('Option -crf has no effect on probing\nOption -rtsp_transport has no effect on this input\n');
});

test('the report cannot overwrite the input', async () => {
  const file = path.join(tempFolder(), 'a.mp4');
  await copyFile(await fixture('id.mp4'), file);
  await expect(ffprobe(['-show_format', '-o', `file:${file}`, file])).rejects.toThrow('would overwrite the input');
  expect(await readFile(file)).toEqual(await readFile(await fixture('id.mp4')));
});

test('bad arguments are refused', async () => {
  await expect(ffprobe('-version')).rejects.toThrow('an array of strings');
  await expect(ffprobe(['-v', 0])).rejects.toThrow('args[1]');
  await expect(ffprobe([], { stdot: new PassThrough() })).rejects.toThrow('Did you mean "stdout"?');
  await expect(ffprobe(['-'])).rejects.toThrow('the options give no stdin');
});

test('reads bytes and streams as standard input', async () => {
  const file = await fixture('late.ts');
  const args = ['-show_format', '-show_streams', '-count_packets', 'pipe:0'];
  const { stdout } = await run('ffprobe', args, { input: await readFile(file) });
  for (const stdin of [await readFile(file), createReadStream(file), Readable.toWeb(createReadStream(file))]) {
    expect((await ffprobe(args, { stdin })).stdout).toBe(stdout);
  }
});

test('a source that fails is the cause', async () => {
  const start = (await readFile(await fixture('late.ts'))).subarray(0, 20_000);
  async function* stdin() {
    yield start;
    throw new Error('the upload broke');
  }
  for (const more of [[], ['-probesize', '2000', '-analyzeduration', '1']]) {
    await expect(ffprobe([...more, '-show_packets', '-'], { stdin: stdin() })).rejects.toThrow('the upload broke');
  }
});

test('waits for a slow reader, and can be aborted meanwhile', async () => {
  const controller = new AbortController();
  const stdout = new PassThrough();
  const result = failure(ffprobe(ENDLESS, { stdout, signal: controller.signal }));
  await new Promise((resolve) => stdout.once('readable', resolve));
  await setTimeout(300);
  expect(stdout.writableLength + stdout.readableLength).toBeLessThan(1 << 20);
  controller.abort();
  expect(await result).toBeInstanceOf(AbortError);
});

test.each([
  ['counts without end', ['-f', 'lavfi', '-count_frames', 'color=s=16x16'], {}],
  ['waits for input', ['-'], { stdin: new PassThrough() }],
])('can be aborted while it %s', async (_, args, options) => {
  expect(await failure(ffprobe(args, { ...options, signal: AbortSignal.timeout(100) }))).toMatchObject({
    code: 'timeout',
  });
});

test('a reader that fails ends the command', async () => {
  const stdout = new Writable({ write: (_chunk, _encoding, done) => done(new Error('no room')) });
  await expect(ffprobe(ENDLESS, { stdout })).rejects.toThrow('Could not write to stdout: no room');
});

test('calls that run at once share nothing', async () => {
  const files = await Promise.all(['id.mp4', 'multi.mkv', 'art.mp3', 'late.ts'].map(fixture));
  const styles = [
    '-v error -show_packets -of json',
    '-hide_banner -show_entries format=size -pretty',
    '-v level+info -hide_banner -show_frames -of csv',
  ];
  const commands = files.flatMap((file) => styles.map((style) => [...style.split(' '), file]));
  const alone = [];
  for (const args of commands) alone.push(await ffprobe(args));
  expect(await Promise.all(commands.map((args) => ffprobe(args)))).toEqual(alone);
});

test('-sections and the versions name what ffprobe names', async () => {
  const both = async (...args) => [(await ffprobe(args)).stdout, (await run('ffprobe', args)).stdout];
  const [ourTree, theirTree] = (await both('-sections')).map((text) => text.slice(text.indexOf('FLAGS')));
  expect(ourTree).toBe(theirTree);
  const [ours, theirs] = (await both('-show_versions', '-of', 'json')).map((text) => JSON.parse(text));
  expect(Object.keys(ours.program_version)).toEqual(Object.keys(theirs.program_version));
  expect(ours.program_version.version).toBe(theirs.program_version.version);
  expect(ours.library_versions).toEqual(theirs.library_versions.filter(({ name }) => name !== 'libpostproc'));
});
