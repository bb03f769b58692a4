import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { native } from 'av-native';
import { root, run, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { currentPlatform } from '../src/platform.js';

/** The error of the built loader, in a folder that has only these other files. */
async function failure({ files = {}, before = '', addon }) {
  const cwd = tempFolder();
  cpSync(path.join(root, 'packages/av-native/dist'), path.join(cwd, 'dist'), { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    writeFileSync(path.join(cwd, name), text);
  }
  const script = `${before}
    const { native } = require('./dist/index.cjs');
    try { native() } catch (error) { console.log(error.code, error.message) }`;
  return (await run(process.execPath, ['-e', script], { cwd, env: { AV_TOOLKIT_ADDON: addon } })).stdout;
}

const platform = currentPlatform();
const addonPackage = { [`node_modules/av-native-${platform}/av-node.node`]: 'not a library' };

test('loads the addon once', () => {
  expect(Object.keys(native())).not.toEqual([]);
  expect(native()).toBe(native());
});

test('says how to build on a platform with no build', async () => {
  const before = "Object.defineProperty(process, 'arch', { value: 'mips' });";
  expect(await failure({ before })).toMatch(/^ADDON_UNAVAILABLE .* no build for \w+-mips.*npm run setup/);
});

test('names the platform package that is missing', async () => {
  expect(await failure({})).toContain(`needs the package av-native-${platform},`);
  expect(await failure({ files: addonPackage })).toContain(`needs the package av-libav-${platform},`);
});

test('states the oldest glibc when a build does not load', async () => {
  const libraries = { [`node_modules/av-libav-${platform}/package.json`]: '{"config":{"glibc":"2.99"}}' };
  expect(await failure({ files: { ...addonPackage, ...libraries } })).toMatch(/cannot load .* needs glibc 2\.99/);
});

test('never falls back from an addon that was asked for', async () => {
  expect(await failure({ addon: 'gone.node' })).toMatch(/cannot load .*gone\.node.*AV_TOOLKIT_ADDON names/);
});
