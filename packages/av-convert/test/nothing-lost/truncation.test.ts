import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { Readable } from 'node:stream';
import { convert, cut, join, probe } from 'av-convert';
import { type InputSource, openInput } from 'av-format';
import { InvalidDataError } from 'av-util';
import { collect, ffmpeg, fixture, run, tempFolder } from 'test-support';
import { expect, test } from 'vitest';

const memory = { memory: true } as const;

// biome-ignore format: a table
const FORMATS = {
  'a.mp4': '-c copy -movflags faststart', 'fragments.mp4': '-c copy -movflags frag_keyframe+empty_moov',
  'a.mkv': '-c copy', 'live.mkv': '-c copy -live 1', 'a.webm': '-c:v libvpx -c:a libopus',
  'a.ts': '-c:v copy -c:a mp2', 'a.m2ts': '-c:v copy -c:a ac3', 'a.avi': '-c:v mpeg4 -c:a pcm_s16le', 'a.flv': '-c:v copy -c:a aac',
  'a.wav': '-vn', 'rf64.wav': '-vn -rf64 always', 'a.aiff': '-vn', 'a.flac': '-vn', 'a.ogg': '-vn', 'a.opus': '-vn',
  'a.mp3': '-vn -q:a 5', 'plain.mp3': '-vn -write_xing 0', 'a.aac': '-vn',
};

async function make(name: keyof typeof FORMATS): Promise<{ file: string; whole: Buffer; part: Buffer }> {
  const file = path.join(tempFolder(), name);
  const inputs = ['-i', await fixture('id.mp4'), '-i', await fixture('tone.wav'), '-map', '0:v', '-map', '1:a'];
  await ffmpeg([...inputs, ...FORMATS[name].replace('-c copy', '-c:v copy -c:a aac').split(' '), file]);
  const whole = await readFile(file);
  const part = whole.subarray(0, Math.floor(whole.length * 0.7) | 1);
  await writeFile(file, part);
  return { file, whole, part };
}

async function damageIn(source: InputSource, strict = false): Promise<string[]> {
  await using input = await openInput(source, { strict });
  expect((await collect(input.demux())).length).toBeGreaterThan(10);
  return input.damage.map(({ kind }) => kind);
}

test.each(Object.keys(FORMATS) as (keyof typeof FORMATS)[])('%s that is cut short is reported', async (name) => {
  const { file, whole, part } = await make(name);
  const copy = { format: 'nut', video: name.match(/mp4|mkv|webm|ts|avi|flv/) ? 'copy' : false, audio: 'copy' } as const;
  for (const source of [() => whole, () => Readable.from([whole])]) {
    expect(await damageIn(source())).toEqual([]);
    await convert(source(), memory, { ...copy, strict: true });
  }
  for (const source of [() => file, () => Readable.from([part])]) {
    expect(await damageIn(source())).toContain('truncated');
    await expect(damageIn(source(), true)).rejects.toMatchObject({ code: 'truncated' });
    const { notes, bytes = part } = await convert(source(), memory, copy);
    expect(notes).toContainEqual(expect.objectContaining({ kind: 'damaged', reason: 'truncated' }));
    expect((await probe(bytes, { measure: true })).duration).toBeGreaterThan(1.5);
    await expect(convert(source(), memory, { ...copy, strict: true })).rejects.toMatchObject({ code: 'truncated' });
  }
});

test.each(['a.mp4', 'a.mkv', 'a.wav', 'a.mp3'] as const)('cut and join report that %s is cut short', async (name) => {
  const { file } = await make(name);
  const options = { format: path.extname(name).slice(1) };
  const jobs = [
    (strict: boolean) => cut(file, memory, { ...options, from: 1, strict }),
    (strict: boolean) => join([file, file], memory, { ...options, strict }),
  ];
  for (const start of jobs) {
    expect((await start(false)).notes).toContainEqual(expect.objectContaining({ reason: 'truncated' }));
    await expect(start(true)).rejects.toThrow(InvalidDataError);
  }
});

test.each(['wav', 'avi', 'mp3', 'flac', 'matroska'])('%s from a pipe states no length', async (format) => {
  const { stdoutBytes } = await run('ffmpeg', ['-i', await fixture('tone.wav'), '-t', '1.01', '-f', format, '-']);
  for (const source of [stdoutBytes, Readable.from([stdoutBytes])]) {
    expect((await convert(source, memory, { format: 'wav', strict: true })).notes).toEqual([]);
  }
});
