import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ffprobe, run, tempFolder } from 'test-support';
import { expect } from 'vitest';
import { cacheFolder, root } from '../../build/paths.mjs';
import { output } from '../../build/shell.mjs';

/** Takes away what would lead a user's project back to the checkout, and the silence of `npm run --silent`. */
const OUTSIDE = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(package|lifecycle|config_local|config_loglevel)/.test(name))
      .map((name) => [name]),
  ),
  AV_TOOLKIT_ADDON: undefined,
  CARGO_TARGET_DIR: undefined,
  LD_LIBRARY_PATH: undefined,
  NODE_PATH: undefined,
  NODE_ENV: undefined,
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.startsWith(root))
    .join(':'),
};

/** An empty project outside the checkout, removed when the test ends. */
export function newProject(manifest = {}) {
  const parent = tempFolder();
  const folder = path.join(parent, 'project');
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ name: 'user', private: true, ...manifest }));

  const attempt = (program, args, env) =>
    run(program, args, { cwd: folder, env: { ...OUTSIDE, ...env }, deadline: 1_700_000 });

  async function succeed(program, args, env) {
    const { status, stdout, stderr } = await attempt(program, args, env);
    expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
    return stdout;
  }

  /** Every cache is new, since each pack has the same version. */
  function install(manager, registry, args) {
    const common = ['--ignore-scripts', `--registry=${registry.url}`, ...args];
    if (manager === 'npm')
      return succeed('npm', ['install', `--cache=${parent}/cache`, '--no-audit', '--no-update-notifier', ...common]);
    const caches = [`--store-dir=${parent}/store`, `--cache-dir=${parent}/cache`, '--config.update-notifier=false'];
    // Without hoisting, an import that is not declared fails.
    return succeed(path.join(root, 'node_modules/.bin/pnpm'), ['add', ...caches, '--config.hoist=false', ...common]);
  }

  return { folder, attempt, succeed, install };
}

/** Arguments for av-ffmpeg that scale `input` into out.mp4, with H.264 asked for by its friendly name. */
export const transcode = (input) => [
  '-y',
  '-i',
  input,
  '-vf',
  'scale=128:96',
  '-c:v',
  'h264',
  '-c:a',
  'aac',
  'out.mp4',
];

export async function expectTranscoded(folder) {
  expect((await ffprobe(path.join(folder, 'out.mp4'))).streams).toMatchObject([
    { codec_name: 'h264', width: 128, height: 96, nb_frames: '100' },
    { codec_name: 'aac' },
  ]);
}

/** The path of a Node binary of this major version, from the package that npm's `node` package installs. */
export function nodeBinary(major) {
  const name = `node-linux-${process.arch}`;
  const prefix = path.join(cacheFolder, `node-${major}`);
  const binary = path.join(prefix, 'node_modules', name, 'bin/node');
  if (!existsSync(binary)) output('npm', ['install', '--prefix', prefix, '--ignore-scripts', `${name}@${major}`]);
  return binary;
}

/** The files under `folder` whose path matches, without following links. */
export function find(folder, pattern) {
  return output('find', [folder, '-type', 'f'])
    .split('\n')
    .filter((file) => pattern.test(file));
}
