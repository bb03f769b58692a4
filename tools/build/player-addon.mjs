// Builds crates/av-sdl into packages/av-play/addon. Usage: player-addon.mjs [--debug] [--bundled FOLDER]
// With --bundled, SDL is built from source and linked in, and the addon goes to that folder.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { NapiCli } from '@napi-rs/cli';
import { root } from './paths.mjs';

const { values } = parseArgs({ options: { debug: { type: 'boolean' }, bundled: { type: 'string' } } });
// CMake 4 refuses the old minimum version that SDL2 declares.
process.env.CMAKE_POLICY_VERSION_MINIMUM ??= '3.5';
try {
  const { task } = await new NapiCli().build({
    cwd: path.join(root, 'packages/av-play'),
    manifestPath: path.join(root, 'crates/av-sdl/Cargo.toml'),
    outputDir: path.resolve(values.bundled ?? path.join(root, 'packages/av-play/addon')),
    release: !values.debug,
    ...(values.bundled && { noDefaultFeatures: true, features: ['bundled'] }),
  });
  await task;
} catch (error) {
  console.error(`The player's addon did not build: ${error.message}`);
  process.exit(1);
}
