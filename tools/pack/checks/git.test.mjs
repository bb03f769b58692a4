// These install what is committed, not the working tree.
import { fixture, root } from 'test-support';
import { expect, test } from 'vitest';
import { output } from '../../build/shell.mjs';
import { expectTranscoded, newProject, transcode } from './project.mjs';

const install = ['install', `git+file://${root}#${output('git', ['rev-parse', 'HEAD'], { cwd: root })}`];

test("a git URL builds against the system's FFmpeg and gives a working av", async () => {
  const project = newProject();
  await project.succeed('npm', install);
  await project.succeed('npx', ['--no', 'av', 'ffmpeg', ...transcode(await fixture('id.mp4'))]);
  await expectTranscoded(project.folder);
});

test("without FFmpeg's headers, it names the packages to install", async () => {
  const project = newProject();
  const { status, stderr } = await project.attempt('npm', install, {
    PKG_CONFIG_LIBDIR: project.folder,
    PKG_CONFIG_PATH: '',
  });
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/apt-get install .*libavcodec-dev/);
});
