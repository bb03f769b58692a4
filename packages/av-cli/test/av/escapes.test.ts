import { writeFileSync } from 'node:fs';
import { commandPath, ffmpeg, fixture, run, tempFolder } from 'test-support';
import { expect, test } from 'vitest';

const HOSTILE = 'a\x1b]0;x\x07\x9b2J\rb';

test('no command prints an escape from a tag or a name', async () => {
  const cwd = tempFolder();
  const file = `${HOSTILE}.mkv`;
  const tags = [
    '-metadata',
    `${HOSTILE}=${HOSTILE}`,
    '-metadata:s',
    `title=${HOSTILE}`,
    '-metadata:s',
    `language=${HOSTILE}`,
  ];
  await ffmpeg(['-i', await fixture('id.mp4'), '-t', '0.2', '-c', 'copy', ...tags, `file:${cwd}/${file}`]);
  writeFileSync(`${cwd}/${HOSTILE}.srt`, `${HOSTILE}\n\n1\n00:00:00,000 --> 00:00:01,000\na\n`);
  const lines = [
    [1, 'probe', file, `${HOSTILE}.missing`],
    [0, 'tag', file],
    [0, 'tag', file, '--json'],
    [0, 'convert', file, `${HOSTILE}.mp4`, '--subtitles', `${HOSTILE}.srt`, '--log-level', 'debug'],
    [2, 'tag', `--${HOSTILE}`, file],
    [2, HOSTILE],
  ];
  for (const [expected, ...args] of lines) {
    const { status, stdout, stderr } = await run(process.execPath, [commandPath('av'), ...args], { cwd });
    expect([args, status]).toEqual([args, expected]);
    expect(stdout + stderr).toMatch(/\]0;x/i);
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
  }
});

test('completing a word does not run it', async () => {
  const { stdout: script } = await run(process.execPath, [commandPath('av'), 'completion', 'bash']);
  const complete = `${script}\nfor word in "$@"; do COMP_WORDS=(av probe "$word"); COMP_CWORD=2; _av; echo "\${COMPREPLY[*]}"; done`;
  const { stdout, stderr } = await run('bash', ['-c', complete, 'bash', '--$(echo ran >&2)', '`echo ran >&2`', '--js']);
  expect([stdout, stderr]).toEqual(['\n\n--json\n', '']);
});
