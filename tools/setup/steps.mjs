import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { linkCommands } from '../build/commands.mjs';
import { addonDeclarations, addonFile, root } from '../build/paths.mjs';
import { attempt, run, say } from '../build/shell.mjs';
import { readManifest, workspacePackages } from '../build/workspace.mjs';
import { generatedFiles } from '../typegen/files.mjs';
import { alone } from './lock.mjs';
import { whenChanged } from './stamps.mjs';
import { checkToolchain, explainBuildFailure, installSystemPackages } from './system.mjs';

const modules = path.join(root, 'node_modules');

export const installedByPnpm = () => existsSync(path.join(modules, '.modules.yaml'));

/** Runs one of the workspace's tools. npm's own settings for this run must not reach a nested package manager. */
function runTool(program, args, variables) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_config_(local_prefix|global|omit|include|force|user_agent)|path)$/i.test(name),
    ),
  );
  env.PATH = `${path.join(modules, '.bin')}${path.delimiter}${process.env.PATH}`;
  run(program, args, {
    cwd: root,
    env: { ...env, ...variables, TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1' },
  });
}

function installModules() {
  const manifests = [...workspacePackages(), ...workspacePackages('tools')].map(
    ({ folder }) => `${folder}/package.json`,
  );
  const inputs = ['package.json', 'pnpm-lock.yaml', 'pnpm-workspace.yaml', ...manifests];
  whenChanged('modules', { inputs, outputs: ['node_modules/.modules.yaml'] }, () => {
    const { packageManager } = readManifest(root);
    say(`Installing ${packageManager} and the workspace's npm packages into node_modules`);
    if (!installedByPnpm()) rmSync(modules, { recursive: true, force: true });
    const install = ['install', '--frozen-lockfile', '--prod=false', '--config.confirm-modules-purge=false'];
    if (existsSync(path.join(modules, 'pnpm'))) runTool('pnpm', install);
    else runTool('npm', ['exec', '--yes', '--', packageManager, ...install]);
  });
}

function buildAddon(ffmpegVersions) {
  const inputs = ['Cargo.toml', 'Cargo.lock', 'crates', 'tools/build/addon.mjs', 'packages/av-native/package.json'];
  const name = `addon-${ffmpegVersions.split('\n')[0]}`;
  whenChanged(name, { inputs, outputs: [addonFile], key: ffmpegVersions }, () => {
    say('Building the addon in release mode');
    try {
      runTool(process.execPath, ['tools/build/addon.mjs']);
    } catch (error) {
      throw explainBuildFailure(error);
    }
  });
}

/** Everything else works without SDL, and the player then says what it lacks. */
function buildPlayerAddon() {
  const key = attempt('pkg-config', ['--modversion', 'sdl2']);
  if (!key) return;
  const inputs = ['Cargo.toml', 'Cargo.lock', 'crates/av-sdl', 'tools/build/player-addon.mjs'];
  whenChanged('player-addon', { inputs, outputs: ['packages/av-play/addon/av-sdl.node'], key }, () => {
    say("Building the player's addon in release mode");
    runTool(process.execPath, ['tools/build/player-addon.mjs']);
  });
}

function generateOptionTypes(ffmpegVersions) {
  whenChanged(
    'option-types',
    { inputs: ['tools/typegen', addonFile], outputs: generatedFiles, key: ffmpegVersions },
    () => {
      say("Generating the types of FFmpeg's options");
      runTool(process.execPath, ['tools/typegen/main.mjs']);
    },
  );
}

function buildPackages(ffmpegVersions) {
  const within = (...names) => workspacePackages().flatMap(({ folder }) => names.map((name) => `${folder}/${name}`));
  const inputs = ['turbo.json', 'tsconfig.base.json', 'pnpm-lock.yaml', 'tools/build', addonDeclarations];
  inputs.push(...within('src', 'package.json', 'tsup.config.mjs'));
  whenChanged('packages', { inputs, outputs: [...within('dist'), 'node_modules/.bin/av'], key: ffmpegVersions }, () => {
    say('Building the packages');
    // A cache hit restores files but removes none.
    for (const dist of within('dist')) rmSync(dist, { recursive: true, force: true });
    runTool(process.execPath, ['node_modules/turbo/bin/turbo', 'run', 'build'], { AV_FFMPEG_VERSIONS: ffmpegVersions });
    linkCommands();
  });
}

/** Brings the checkout to a release build. It prints nothing when there is nothing to do. */
export function setUp({ systemPackages = true } = {}) {
  return alone(() => {
    if (systemPackages) installSystemPackages();
    const ffmpegVersions = checkToolchain();
    installModules();
    buildAddon(ffmpegVersions);
    buildPlayerAddon();
    generateOptionTypes(ffmpegVersions);
    buildPackages(ffmpegVersions);
  });
}
