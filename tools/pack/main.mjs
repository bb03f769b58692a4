// Writes every package's tarball, and this platform's, to dist/packages.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { root } from '../build/paths.mjs';
import { main, output, run, say } from '../build/shell.mjs';
import { readManifest, workspacePackages } from '../build/workspace.mjs';
import { FLAVOURS } from '../ffmpeg/flavours.mjs';
import { environmentFor, installFfmpeg } from '../ffmpeg/install.mjs';
import { aptInstall, hasApt } from '../setup/apt.mjs';
import { stageAddon } from './addon-package.mjs';
import { stageLibav } from './libav-package.mjs';
import { addonPackage, libavPackage, PLATFORMS } from './platforms.mjs';
import { playerPackage, stagePlayer } from './player-package.mjs';
import { stagePackage } from './stage.mjs';

async function stageAll(staging) {
  const builds = {};
  for (const flavour of Object.keys(FLAVOURS)) builds[flavour] = await installFfmpeg({ flavour });
  // The flavours have one ABI, so one addon serves both.
  const env = environmentFor(builds.gpl.prefix);
  run(process.execPath, [path.join(root, 'tools/setup/main.mjs')], { env });

  const { version } = readManifest(path.join(root, 'packages/av-native'));
  // npm's provenance needs the repository, which only the release workflow knows.
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env;
  const about = repository ? { repository: { type: 'git', url: `git+${server}/${repository}.git` } } : {};
  const shared = { version, about, addon: env.AV_TOOLKIT_ADDON };
  stageAddon(path.join(staging, 'addon'), shared);
  stagePlayer(path.join(staging, 'player'), shared);
  for (const [flavour, build] of Object.entries(builds)) {
    stageLibav(path.join(staging, flavour), { ...shared, flavour, build });
  }

  // In the workspace these would have to be on the registry before a release could be built.
  const optional = {
    'av-native': PLATFORMS.flatMap((platform) => [addonPackage(platform), libavPackage('gpl', platform)]),
    'av-play': PLATFORMS.map((platform) => playerPackage(platform)),
  };
  for (const found of workspacePackages()) {
    const pins = optional[found.name]?.map((name) => [name, version]);
    const additions = pins ? { ...about, optionalDependencies: Object.fromEntries(pins) } : about;
    stagePackage(found, path.join(staging, found.name), additions);
  }
}

await main(async () => {
  if (hasApt()) aptInstall(['autoconf', 'automake', 'cmake', 'libtool', 'patchelf'], 'to pack with');
  const destination = path.join(root, 'dist/packages');
  const staging = mkdtempSync(path.join(tmpdir(), 'av-pack-'));
  try {
    await stageAll(staging);
    rmSync(destination, { recursive: true, force: true });
    mkdirSync(destination, { recursive: true });
    const folders = readdirSync(staging).map((name) => `./${name}`);
    output('npm', ['pack', '--ignore-scripts', '--pack-destination', destination, ...folders], { cwd: staging });
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  for (const name of readdirSync(destination)) {
    say(`${(statSync(path.join(destination, name)).size / 1e6).toFixed(2).padStart(6)} MB  dist/packages/${name}`);
  }
});
