import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fixture, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { convert } from '../../src/index.js';

test('a segment that exists is replaced only with overwrite', async () => {
  const [source, folder] = [await fixture('id.mp4'), tempFolder()];
  writeFileSync(`${folder}/out0.ts`, 'older');
  await expect(convert(source, `${folder}/out.m3u8`)).rejects.toMatchObject({ code: 'already-exists' });
  expect(readdirSync(folder)).toEqual(['out0.ts']);
  expect(readFileSync(`${folder}/out0.ts`, 'utf8')).toBe('older');

  await convert(source, `${folder}/out.m3u8`, { overwrite: true });
  expect(readFileSync(`${folder}/out0.ts`)[0]).toBe(0x47);
});
