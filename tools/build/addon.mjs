// Builds crates/av-node and its declarations into packages/av-native/addon. Usage: addon.mjs [--debug]
import { cpSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { NapiCli } from '@napi-rs/cli';
import { addonDeclarations, addonFile, root } from './paths.mjs';

const { values } = parseArgs({ options: { debug: { type: 'boolean', default: false } } });
try {
  const { task } = await new NapiCli().build({
    cwd: path.join(root, 'packages/av-native'),
    manifestPath: path.join(root, 'crates/av-node/Cargo.toml'),
    outputDir: path.resolve(addonFile, '..'),
    release: !values.debug,
    constEnum: false,
  });
  await task;
  const declarations = path.resolve(addonFile, '../index.d.ts');
  if (declarations !== addonDeclarations) cpSync(declarations, addonDeclarations);
} catch (error) {
  console.error(`The addon did not build: ${error.message}`);
  process.exit(1);
}
