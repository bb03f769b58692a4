import { readFileSync } from 'node:fs';
import path from 'node:path';
import { commandPath, ffmpeg, fixture, run, tempFolder } from 'test-support';
import { expect, test } from 'vitest';

test("Matroska's checksums are ffmpeg's, and on Linux the addon sums them", async () => {
  const [ours, theirs] = ['ours.mkv', 'theirs.mkv'].map((name) => path.join(tempFolder(), name));
  const args = ['-i', await fixture('id.mp4'), '-c', 'copy', '-bitexact'];
  await ffmpeg([...args, theirs]);
  const { stderr } = await run(process.execPath, [commandPath('av-ffmpeg'), '-v', 'error', ...args, ours], {
    env: { ...process.env, LD_DEBUG: 'bindings' },
  });
  expect(readFileSync(ours).equals(readFileSync(theirs))).toBe(true);
  if (process.report.getReport().header.glibcVersionRuntime) {
    expect(stderr.split('\n').find((line) => /libavformat.* to .*`av_crc'/.test(line))).toContain('av-node.node');
  }
});
