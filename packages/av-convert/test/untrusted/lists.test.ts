import { copyFile, mkdir, readFile, stat, symlink, utimes, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { ffmpeg, fixture, runScript, tempFolder } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';

interface Attempt {
  /** A file in the root, or a URL. */
  source: string;
  as?: 'bytes' | 'url';
  format?: string;
  /** With `false` the mode is off. */
  roots?: string[] | false;
}

/** Reads each source whole through the library and through a job, and prints its packet count or the error's code. */
const READER = `
  import { readFile } from 'node:fs/promises';
  import { convert } from 'av-convert';
  import { openInput } from 'av-format';
  const outcomes = [];
  for (const { source, as, format, roots } of JSON.parse(process.argv[2])) {
    const given = as === 'bytes' ? await readFile(source) : as === 'url' ? new URL(source) : source;
    const untrusted = roots !== false && { roots: roots?.map((root) => (root.startsWith('http') ? new URL(root) : root)) };
    const count = async (what, options) => {
      await using input = await openInput(what, options);
      let packets = 0;
      for await (const _ of input.demux()) packets++;
      return packets;
    };
    const options = { untrusted, isolate: false, input: { format }, format: 'mpegts', video: 'copy' };
    outcomes.push([
      await count(given, { untrusted, format }).catch((error) => error.code),
      await convert(given, { memory: true }, options).then(({ bytes }) => count(bytes), (error) => error.code),
    ]);
  }
  console.log(JSON.stringify(outcomes));
`;

const hls = (...names: string[]) =>
  `#EXTM3U\n#EXT-X-TARGETDURATION:1\n${names.map((name) => `#EXTINF:1,\n${name}\n`).join('')}#EXT-X-ENDLIST\n`;
const concat = (...names: string[]) => `ffconcat version 1.0\n${names.map((name) => `file '${name}'\n`).join('')}`;

/** A root with one clip, a canary beside it, and a server that serves both. */
async function setUp() {
  const folder = tempFolder();
  const [root, canary] = [join(folder, 'root'), join(folder, 'root-canary.ts')];
  await mkdir(root);
  for (const path of [canary, join(root, 'a.ts')]) await copyFile(await fixture('small.ts'), path);
  await symlink(canary, join(root, 'link.ts'));
  await symlink(folder, join(root, 'up'));
  await utimes(canary, 0, new Date());
  const requests: string[] = [];
  const server = createServer(async ({ url = '' }, response) => {
    requests.push(url);
    response.end(await readFile(join(folder, url)).catch(() => ''));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  let lists = 0;
  return {
    root,
    canary,
    requests,
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    wasCanaryRead: async () => (await stat(canary)).atimeMs > 0,
    async save(text: string, extension: string): Promise<string> {
      const name = `list${lists++}.${extension}`;
      await writeFile(join(root, name), text);
      return name;
    },
    async attempt(attempts: Attempt[]): Promise<(number | string)[]> {
      const { stdout, stderr } = await runScript(READER, { cwd: root, args: [JSON.stringify(attempts)] });
      expect(stderr).toBe('');
      return (JSON.parse(stdout) as [number | string, number | string][]).map(([library, job]) => {
        expect(job).toBe(library);
        return library;
      });
    },
  };
}

test('without a root, a list opens no file and makes no request, under any name or as bytes', async () => {
  const { canary, origin, requests, save, attempt, wasCanaryRead } = await setUp();
  const [told, guessed]: [Attempt[], Attempt[]] = [[], []];
  for (const [format, list] of Object.entries({ hls, concat })) {
    for (const target of [canary, 'link.ts', `${origin}/root-canary.ts`]) {
      for (const extension of ['m3u8', 'mp4']) {
        const source = await save(list(target), extension);
        guessed.push({ source }, { source, as: 'bytes' });
        told.push({ source, format }, { source, format, as: 'bytes' });
      }
    }
  }
  expect(new Set(await attempt(told))).toEqual(new Set(['permission-denied']));
  // FFmpeg does not take a playlist for one under another name.
  for (const outcome of await attempt(guessed)) expect(['permission-denied', 'invalid-data']).toContain(outcome);
  expect(requests).toEqual([]);
  expect(await wasCanaryRead()).toBe(false);

  const trusted = [await save(hls(canary), 'm3u8'), await save(concat('link.ts'), 'mp4')];
  expect(await attempt(trusted.map((source) => ({ source, roots: false })))).toEqual([25, 25]);
});

test('a list under a root works, and every way out of the root is refused', async () => {
  const { root, canary, origin, requests, save, attempt, wasCanaryRead } = await setUp();
  await copyFile(join(root, 'a.ts'), join(root, "it's #1.ts"));
  await ffmpeg([
    '-i',
    join(root, 'a.ts'),
    '-c',
    'copy',
    '-hls_enc',
    '1',
    '-hls_enc_key',
    '0123456789abcdef',
    '-hls_enc_key_url',
    join(root, 'key.ts'),
    join(root, 'secret.m3u8'),
  ]);
  const inner = await save(hls('a.ts'), 'm3u8');
  const master = (name: string) => `#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=1\n${name}\n`;
  const good = [
    inner,
    'secret.m3u8',
    await save(master(inner), 'm3u8'),
    await save(concat('a.ts', join(root, 'a.ts'), 'up/root/a.ts', "it'\\''s #1.ts"), 'txt'),
  ];
  expect(await attempt(good.map((source) => ({ source, roots: [root] })))).toEqual([25, 25, 25, 100]);

  const bad = ['link.ts', 'up/root-canary.ts', '../root/link.ts'];
  for (const target of ['../root-canary.ts', canary, `file:${canary}`, ...bad, `${origin}/root-canary.ts`]) {
    bad.push(await save(hls(target), 'm3u8'), await save(hls('a.ts', 'a.ts', 'a.ts', target), 'm3u8'));
    bad.push(await save(concat('a.ts', target), 'txt'));
  }
  bad.push(
    await save(master(await save(hls('link.ts'), 'm3u8')), 'm3u8'),
    await save(concat(`concat:a.ts|${canary}`), 'txt'),
    await save(hls('a.ts').replace('#EXTINF', '#EXT-X-KEY:METHOD=AES-128,URI="link.ts"\n#EXTINF'), 'm3u8'),
    await save(concat(await save(concat('link.ts'), 'ts')), 'txt'),
    await save(concat(await save(hls('link.ts'), 'm3u8')), 'txt'),
    await save(`${concat('a.ts')}option format_whitelist concat\n`, 'txt'),
  );
  const outcomes = await attempt(bad.map((source) => ({ source, roots: [root] })));
  expect(outcomes).toEqual(bad.map(() => 'permission-denied'));
  // A segment that is itself a list gets past the playlist's own checks.
  const [nested] = await attempt([
    { source: await save(hls(await save(concat('link.ts'), 'ts')), 'm3u8'), roots: [root] },
  ]);
  expect(nested).toBeTypeOf('string');
  expect(requests).toEqual([]);
  expect(await wasCanaryRead()).toBe(false);
});

test('a URL that the caller names is read, and what it names only under a root', async () => {
  const { origin, requests, save, attempt } = await setUp();
  const [good, bad] = [await save(hls('a.ts', 'a.ts'), 'm3u8'), await save(hls('a.ts', '../root-canary.ts'), 'm3u8')];
  const at = (name: string, roots?: string[]): Attempt => ({ source: `${origin}/root/${name}`, as: 'url', roots });
  const roots = [`${origin}/root`];
  expect(await attempt([at('a.ts'), at(good), at(good, roots), at(bad, roots)])).toEqual([
    25,
    'permission-denied',
    50,
    'permission-denied',
  ]);
  expect(requests.filter((url) => url.includes('canary'))).toEqual([]);
});
