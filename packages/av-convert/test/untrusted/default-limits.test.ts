import { truncate, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { findFilter } from 'av-filter';
import { commandPath, run, runScript, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { hollowPng } from './media.js';

/** Far below what any of these inputs would take, and far above what Node needs. */
const MOST_KILOBYTES = 600_000;

/** Runs `attempts`, an object of functions, and gives each one's error code. */
async function codesOf(attempts: string, cwd: string): Promise<Record<string, string>> {
  const script = `
    import { convert, probe } from 'av-convert';
    import { FilterGraph } from 'av-filter';
    import { openInput } from 'av-format';
    import { Expression, VideoFrame } from 'av-util';
    const filtered = async (text, width = 64, height = 64) => {
      await using graph = new FilterGraph(text, { frameRate: 25 });
      const frames = [0, 1, 2].map(() => VideoFrame.create({ width, height, format: 'yuv420p' }));
      for await (using frame of graph.process(frames)) if (frame.width !== width) throw new Error('Cropped');
    };
    const codes = {};
    for (const [name, attempt] of Object.entries(${attempts})) {
      codes[name] = await (async () => attempt())().then(() => 'done', (error) => error.code ?? error.message);
    }
    console.log(JSON.stringify({ codes, kilobytes: process.resourceUsage().maxRSS }));
  `;
  const { stdout, stderr, status } = await runScript(script, { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const { codes, kilobytes } = JSON.parse(stdout);
  expect(kilobytes).toBeLessThan(MOST_KILOBYTES);
  return codes;
}

async function absurdFiles(): Promise<string> {
  const folder = tempFolder();
  const variant = (name: string) => `#EXT-X-STREAM-INF:BANDWIDTH=1\n${name}\n`;
  const files = {
    'giant.png': hollowPng(60_000, 60_000),
    'giant.y4m': 'YUV4MPEG2 W60000 H60000 F25:1 C420\nFRAME\nabc',
    'self.txt': 'ffconcat version 1.0\nfile self.txt\n',
    'self.m3u8': `#EXTM3U\n${variant('self.m3u8')}`,
    'wide.m3u8': `#EXTM3U\n${variant('a.m3u8').repeat(200_000)}`,
    'long.txt': 'ffconcat version 1.0\n',
  };
  for (const [name, content] of Object.entries(files)) await writeFile(join(folder, name), content);
  await truncate(join(folder, 'long.txt'), 2 ** 30);
  return folder;
}

test('absurd files and graphs are limit errors, in little memory', async () => {
  const codes = await codesOf(
    `{
      ...Object.fromEntries(
        ['giant.png', 'giant.y4m', 'self.txt', 'self.m3u8', 'wide.m3u8', 'long.txt'].map((name) => [name, () => openInput(name)]),
      ),
      job: () => convert('giant.png', 'out.jpg'),
      rooted: () => probe('self.m3u8', { untrusted: { roots: ['.'] }, isolate: false }),
      filters: () => filtered('null,'.repeat(200_000) + 'null'),
      pads: () => filtered('split=100000000'),
      terms: () => filtered('select=1' + '+1'.repeat(1e6)),
      device: () => openInput({ device: 'lavfi', name: 'testsrc' + ',null'.repeat(200_000) }),
    }`,
    await absurdFiles(),
  );
  expect(codes).toEqual(Object.fromEntries(Object.keys(codes).map((name) => [name, 'limit-exceeded'])));
});

test('a deep expression does not overflow the stack', async () => {
  const deep = `'('.repeat(200_000) + 1 + ')'.repeat(200_000)`;
  const codes = await codesOf(
    `{ filter: () => filtered('select=' + ${deep}), alone: () => new Expression(${deep}) }`,
    tempFolder(),
  );
  expect(codes).toEqual({ filter: 'invalid-argument', alone: 'invalid-argument' });
});

test.each([
  ['av-ffprobe', 'giant.png', /60000x60000 is over/],
  ['av-ffmpeg', '-i self.txt -f null -', /includes itself/],
])('%s %s names the limit', async (command, line, message) => {
  const { status, stderr } = await run(commandPath(command), line.split(' '), { cwd: await absurdFiles() });
  expect(stderr).toMatch(message);
  expect(status).toBeGreaterThan(0);
});

test('filters that would crash on a size refuse it, and take others', async () => {
  const sizes = { kerndeint: '120, 75', signature: '64, 31', vidstabdetect: '121, 76' };
  const present = Object.entries(sizes).filter(([name]) => findFilter(name));
  const attempts = present.map(
    ([name, size]) =>
      `bad_${name}: () => filtered('${name}', ${size}), good_${name}: () => filtered('${name}', 66, 32)`,
  );
  expect(await codesOf(`{ ${attempts.join(',')} }`, tempFolder())).toEqual(
    Object.assign({}, ...present.map(([name]) => ({ [`bad_${name}`]: 'unsupported', [`good_${name}`]: 'done' }))),
  );
});
