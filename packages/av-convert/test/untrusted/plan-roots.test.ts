import { copyFile, mkdir, readdir, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { convert, type Plan, runPlan } from 'av-convert';
import { filter, findFilter } from 'av-filter';
import { fixture, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { expectPlanWithinRoots } from '../../src/plan/confinement/index.js';

async function setUp() {
  const outside = tempFolder();
  const root = join(outside, 'root');
  await mkdir(join(root, 'clean'), { recursive: true });
  for (const folder of [root, outside]) {
    await copyFile(await fixture('small.ts'), join(folder, 'a.ts'));
    await copyFile(await fixture('subs.srt'), join(folder, "it's [a], b:c.srt"));
  }
  await symlink(join(outside, 'a.ts'), join(root, 'link.ts'));
  await symlink(join(outside, 'new.mp4'), join(root, 'dangling.mp4'));
  await symlink(outside, join(root, 'up'));
  await writeFile(join(root, 'list.ts'), 'ffconcat version 1.0\nfile link.ts\n');
  await writeFile(join(root, 'legacy.txt'), '#\xe9\nfile link.ts\n', 'latin1');
  return { root, outside, source: join(root, 'a.ts') };
}

interface Changes {
  input?: object;
  graph?: object;
  output?: object;
  encoder?: object;
  stream?: object;
}

function planOf(root: string, { input, graph, output, encoder, stream }: Changes): Plan {
  const source = { kind: 'encode', graph: 0, output: 0, encoder: { name: 'libx264', ...encoder }, ...stream } as const;
  return {
    version: 1,
    inputs: [{ source: join(root, 'a.ts'), ...input }],
    graphs: [{ text: 'null', inputs: [{ from: { input: 0, stream: 0 } }], outputs: [{}], ...graph }],
    outputs: [{ destination: join(root, 'clean/out.mp4'), streams: [{ source }], ...output }],
  };
}

const text = (graph: unknown): Changes => ({ graph: { text: String(graph) } });

test('a plan that stays under its roots passes', async () => {
  const { root, source } = await setUp();
  const clean = join(root, 'clean');
  const allowed: Changes[] = [
    {},
    text("sws_flags=bicubic;[in] scale=64:-2 , drawtext=text='a\\:b, file=/x':font=Sans,crop=8:8:0:0 [out]"),
    text(filter('subtitles', { filename: join(root, "it's [a], b:c.srt") })),
    text(`movie=${source}[a];[in][a]overlay,curves=vintage,paletteuse=dither=none`),
    { output: { destination: join(root, 'new/folder/out.mp4') } },
    { output: { destination: { pattern: join(clean, '%03d.png') } } },
    { output: { destination: { url: '-' }, format: 'null' } },
    { output: { destination: join(clean, 'a.m3u8'), options: { hls_segment_filename: join(clean, '%d.ts') } } },
    { encoder: { options: { flags: '+pass1', stats: join(clean, 'log'), 'x264-params': 'keyint=5:fps=25/1' } } },
    { encoder: { name: 'libx265', options: { 'x265-params': 'log-level=none:info=0:repeat-headers=1' } } },
  ];
  for (const changes of allowed)
    await expect(expectPlanWithinRoots(planOf(root, changes), [root])).resolves.toBeUndefined();
});

test('each way out of the roots is refused', async () => {
  const { root, outside } = await setUp();
  const [secret, clean] = [join(outside, 'a.ts'), join(root, 'clean')];
  const sources = [secret, `${root}/../a.ts`, `${root}/link.ts`, `${root}/up/a.ts`, `${root}/list.ts`];
  const destinations = [`${root}-2.mp4`, `${root}/dangling.mp4`, `${root}/up/b.mp4`, `${root}/new/../../b.mp4`];
  const refused: Changes[] = [
    ...[...sources, { url: `file:${secret}` }, { device: 'lavfi' }, { pattern: `${root}/%d.png` }].map((source) => ({
      input: { source },
    })),
    ...[...destinations, `${root}/a.m3u8`, { pattern: `${outside}/%d.png` }].map((destination) => ({
      output: { destination },
    })),
    ...sources.map((source) => text(`movie=${source}`)),
    { input: { format: 'concat' } },
    { input: { source: `${root}/legacy.txt`, format: 'concat' } },
    { input: { format: 'lavfi' } },
    { input: { options: { enable_drefs: '1' } } },
    { input: { streams: [{ index: 0, decoderOptions: { ifo_palette: secret } }] } },
    { input: { streams: [{ index: 0, hardware: { mode: 'prefer', device: secret } }] } },
    text(`null[a];[a] 'mov'ie@x= filename = '${secret}'`),
    text(`movie=concat\\\\:${root}/a.ts`),
    text(`movie=${root}/a.ts:concat`),
    text(`movie=${root}/a.ts:f=concat`),
    text(`drawtext=textfile=${root}/a.ts:textfile=${secret}`),
    text(`drawtext=text=a:font=x\\\\:file=${secret}`),
    text(`subtitles=f=${secret}`),
    text(`lut3d=${secret}`),
    text(`metadata=print:file=${outside}/log`),
    ...(findFilter('vidstabdetect') ? [text('vidstabdetect')] : []),
    text('sendcmd=c=0 drawtext reinit a'),
    { graph: { outputs: [{ filters: [{ name: 'lut3d', options: { file: secret } }] }] } },
    { graph: { inputs: [{ parts: [{ filters: `lut3d=${secret}` }] }] } },
    { output: { format: 'tee' } },
    { output: { destination: `${clean}/a.m3u8`, options: { hls_segment_filename: `${outside}/%d.ts` } } },
    { output: { destination: `${clean}/a.m3u8`, options: { hls_key_info_file: secret } } },
    { output: { destination: `${clean}/a.mpd`, options: { init_seg_name: '../../init' } } },
    { encoder: { writePassLog: `${outside}/log` } },
    { encoder: { options: { stats: `${outside}/log` } } },
    { encoder: { options: { flags: '+pass1' } } },
    { encoder: { options: { flags: '512' } } },
    { encoder: { options: { 'x264-params': 'keyint=5:dump_yuv=a' } } },
    { encoder: { options: { x264opts: `qpfile=${secret}` } } },
    { encoder: { name: 'libx265', options: { 'x265-params': 'csv=1' } } },
    { stream: { kind: 'attachment', path: secret } },
  ];
  for (const changes of refused) {
    const outcome = await expectPlanWithinRoots(planOf(root, changes), [root]).catch((error) => error.code);
    expect.soft(outcome, JSON.stringify(changes)).toBe('permission-denied');
  }
  const asArray = planOf(root, { graph: { outputs: [{ filters: [['lut3d', { file: secret }]] }] } });
  await expect(expectPlanWithinRoots(asArray, [root])).rejects.toMatchObject({ code: 'invalid-argument' });
});

test("an untrusted job's filters and options open files only under a root", async () => {
  const { root, outside, source } = await setUp();
  const attempt = (options: object, roots: string[]) =>
    convert(source, { memory: true }, { format: 'mp4', untrusted: { roots }, isolate: false, ...options });
  const drawing = (folder: string) => ({
    video: { filters: filter('subtitles', { filename: join(folder, "it's [a], b:c.srt") }) },
  });
  const denied = { code: 'permission-denied', message: expect.stringContaining('untrusted.roots') };
  await expect(attempt(drawing(root), [root])).resolves.toBeDefined();
  await expect(attempt(drawing(root), [])).rejects.toMatchObject(denied);
  await expect(attempt(drawing(outside), [root])).rejects.toMatchObject(denied);

  const before = await readdir(outside);
  const writes = [{ filters: `metadata=print:file=${outside}/log` }, { options: { stats: `${outside}/log` } }];
  for (const video of writes) await expect(attempt({ video }, [root])).rejects.toMatchObject(denied);
  const plan = planOf(root, text(`metadata=print:file=${outside}/log`));
  await expect(runPlan(plan, { untrusted: { roots: [root] }, isolate: false })).rejects.toMatchObject(denied);
  expect(await readdir(outside)).toEqual(before);
});
