import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { Roots } from 'av-format/internal';
import { tempFolder } from 'test-support';
import { expect, test } from 'vitest';

test('a folder that another job makes during the check is still under the root', async () => {
  const root = tempFolder();
  const roots = await Roots.of([root]);
  for (let round = 0; round < 200; round++) {
    const folder = path.join(root, `${round}`);
    await expect(Promise.all([roots.expectWritable(folder), mkdir(folder)])).resolves.toBeDefined();
  }
});
