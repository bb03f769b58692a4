import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, linkSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { convert, cut, join, type Plan, runPlan, thumbnail, waveform, writeTags } from 'av-convert';
import { openInput, openOutput } from 'av-format';
import { commandPath, fixture, root, run, tempFolder } from 'test-support';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ENDLESS, until } from '../isolate/support.js';

const original = readFileSync(await fixture('id.mp4'));
const isLinux = process.platform === 'linux';

function contentOf(folder: string): Record<string, string> {
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(path.join(folder, name), 'base64')]));
}

function folderWith(files: Record<string, string | Buffer>): string {
  const folder = tempFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
  return folder;
}

const av = (args: string) => [commandPath('av'), ...args.split(' ')];

describe.each([
  ['symbolic', symlinkSync],
  ['hard', linkSync],
] as const)('an output that is the input through a %s link', (_, link) => {
  const setUp = () => {
    const folder = folderWith({ 'in.mp4': original });
    const [input, output] = [path.join(folder, 'in.mp4'), path.join(folder, 'out.mp4')];
    link(input, output);
    onTestFinished(() => expect(readFileSync(input).equals(original)).toBe(true));
    return { folder, input, output };
  };

  test('is refused by every job', async () => {
    const { input, output } = setUp();
    const overwrite = true;
    const streams = [{ source: { kind: 'copy', from: { input: 0, stream: 0 } } } as const];
    const plan: Plan = { version: 1, inputs: [{ source: { url: input } }], outputs: [{ format: 'mp4', streams }] };
    const jobs = [
      () => convert(input, output, { overwrite }),
      () => convert(createReadStream(input), output, { overwrite }),
      () => convert({ url: `concat:${input}` }, { url: `file:${output}` }, { overwrite }),
      () => cut(input, output, { to: 1, overwrite }),
      () => join([original, input], output, { overwrite }),
      () => thumbnail(input, output, { format: 'png', overwrite }),
      () => waveform(input, output, { format: 'png', overwrite }),
      () => writeTags(input, { set: { title: 'x' }, output, overwrite }),
      () => runPlan(plan, { outputs: [output] }),
      () => runPlan(plan, { outputs: [{ url: output }] }),
    ];
    for (const start of jobs) await expect(start()).rejects.toThrow('same file');
  });

  test('is refused by openOutput while the input is open', async () => {
    const { input, output } = setUp();
    const opened = await openInput(input);
    await expect(openOutput(output)).rejects.toThrow('same file');
    await expect(openOutput({ url: output })).rejects.toThrow('same file');
    await expect(openOutput(input, { inPlace: true })).rejects.toThrow('same file');
    await (await openOutput(input)).close();
    await opened.close();
    await (await openOutput(output)).close();
  });

  test
    .runIf(isLinux)
    .each([
      'ffmpeg -y -i in.mp4 out.mp4',
      'ffmpeg -y -i concat:in.mp4 file:out.mp4',
      'ffmpeg -y -i - out.mp4',
      'convert - out.mp4 --overwrite',
    ])('is refused by av %s', async (line) => {
    const { folder } = setUp();
    const { status, stderr } = await run('sh', ['-c', 'exec "$@" < in.mp4', 'sh', ...av(line)], { cwd: folder });
    expect([status, stderr]).toEqual([1, expect.stringContaining('same file')]);
  });
});

describe.runIf(isLinux)('when no more can be written', () => {
  test.each([
    'convert in.mp4 old.mp4 --overwrite',
    'convert in.mp4 old.m3u8 --overwrite',
    'cut in.mp4 old.mp4 --to 3 --overwrite',
    'join in.mp4 in.mp4 --output old.mp4 --overwrite',
    'thumbs in.mp4 --count 2 --format png --width 600 --output new/folder',
    'package in.mp4 new/folder',
    'tag in.mp4 --set title=x',
    'ffmpeg -i in.mp4 -c copy -y -f nut /dev/full',
  ])('av %s fails and changes nothing', async (line) => {
    const folder = folderWith({ 'in.mp4': original, 'old.mp4': 'older', 'old.m3u8': 'older' });
    const before = contentOf(folder);
    const { status, stderr } = await run('sh', ['-c', 'ulimit -f 2; exec "$@"', 'sh', ...av(line)], { cwd: folder });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/too large|No space/i)]);
    expect(contentOf(folder)).toEqual(before);
  });

  test('the error is no-space', async () => {
    await expect(convert(original, '/dev/full', { format: 'nut' })).rejects.toMatchObject({ code: 'no-space' });
  });
});

describe.runIf(isLinux)('after kill -9', () => {
  async function killWhileWriting(folder: string, call: string, whenWriting: () => unknown): Promise<void> {
    const script = `const av = require('av-convert'), source = ${JSON.stringify(ENDLESS)};
      process.chdir(process.argv[1]);
      (async () => { for await (const { time } of av.${call}) if (time > 1) console.log(time); })();`;
    const child = spawn(process.execPath, ['-e', script, folder], { cwd: path.join(root, 'packages/av-convert') });
    onTestFinished(() => void child.kill('SIGKILL'));
    await once(child.stdout, 'data');
    await whenWriting();
    child.kill('SIGKILL');
    await once(child, 'exit');
  }

  test('the older output is all that is there', async () => {
    const folder = folderWith({ 'out.mp4': 'older' });
    const before = contentOf(folder);
    await killWhileWriting(folder, "convert(source, 'out.mp4', { overwrite: true })", () => {});
    expect(contentOf(folder)).toEqual(before);
  });

  test("the next job removes the dead process's files, and no living one's", async () => {
    const folder = tempFolder();
    const other = tempFolder();
    const next = async () => {
      const { status } = await run(
        commandPath('av'),
        ['thumbs', await fixture('id.mp4'), '--overwrite', '--count', '1', '--output', folder],
        { cwd: other },
      );
      expect(status).toBe(0);
    };
    await killWhileWriting(
      folder,
      "packageMedia({ ...source, name: source.name + ',realtime' }, '.', { segmentDuration: 1 })",
      async () => {
        await until(() => readdirSync(folder).length > 0);
        const living = readdirSync(folder);
        await next();
        expect(readdirSync(folder)).toEqual(expect.arrayContaining(living));
      },
    );
    await next();
    expect(readdirSync(folder)).toEqual(['thumb-001.jpg']);
  });
});
