import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { root, run, tempFolder } from 'test-support';
import { describe, expect, test } from 'vitest';
import { output } from '../../build/shell.mjs';
import { workspacePackages } from '../../build/workspace.mjs';
import { addonPackage, libavPackage, PLATFORMS, platformFields } from '../platforms.mjs';
import { packed } from './registry.mjs';

const tarballs = packed();

function unpack(name) {
  const folder = tempFolder();
  output('tar', ['-xzf', tarballs[name].file, '-C', folder, '--strip-components=1']);
  return folder;
}

async function passes(tool, args) {
  const { status, stdout, stderr } = await run(path.join(root, 'node_modules/.bin', tool), args);
  expect(status, stdout + stderr).toBe(0);
}

test.each(Object.keys(tarballs))('%s passes publint and has no scripts', async (name) => {
  await passes('publint', ['run', '--strict', tarballs[name].file]);
  expect(tarballs[name].manifest.scripts).toBeUndefined();
});

test.each(workspacePackages().map(({ name }) => name))('%s has types for every way to import it', async (name) => {
  expect(output('tar', ['-tzf', tarballs[name].file])).toContain('package/dist/index.d.ts');
  await passes('attw', ['--no-definitely-typed', tarballs[name].file]);
});

test('av-native pins the packages of every platform', () => {
  const { version, optionalDependencies } = tarballs['av-native'].manifest;
  expect(Object.values(optionalDependencies)).toEqual(Array(2 * PLATFORMS.length).fill(version));
  for (const name of [addonPackage(), libavPackage()]) {
    expect(optionalDependencies).toHaveProperty([name]);
    expect(tarballs[name].manifest).toMatchObject({ version, ...platformFields });
  }
});

describe.each([
  ['gpl', 'GPL-3.0-or-later'],
  ['lgpl', 'LGPL-3.0-or-later'],
])('the %s flavour', (flavour, licence) => {
  const name = libavPackage(flavour);

  test('is at most 45 MB with the addon', () => {
    expect(statSync(tarballs[name].file).size + statSync(tarballs[addonPackage()].file).size).toBeLessThanOrEqual(45e6);
  });

  test('states the licence that FFmpeg itself reports', () => {
    const lib = path.join(unpack(name), 'lib');
    expect(tarballs[name].manifest.license).toBe(licence);
    const reported = `libavcodec license: ${flavour.toUpperCase()} version 3 or later`;
    expect(readFileSync(path.join(lib, 'libavcodec.so.61')).includes(reported)).toBe(true);
    expect(readdirSync(lib).filter((file) => /x26[45]|xvid|postproc/.test(file))).toHaveLength(
      flavour === 'gpl' ? 4 : 0,
    );
  });

  test('has the licence text and the source of each part', () => {
    const folder = unpack(name);
    const parts = [...readFileSync(path.join(folder, 'README.md'), 'utf8').matchAll(/^\| (\S+) \| \S+ \| https:/gm)];
    expect(parts.map(([, part]) => part)).toEqual(expect.arrayContaining(['ffmpeg', 'opus', 'gnutls28', 'libxml2']));
    for (const [, part] of parts) expect(readdirSync(path.join(folder, 'licenses', part))).not.toEqual([]);
  });

  test('needs the glibc that the docs state', () => {
    const docs = readFileSync(path.join(root, 'docs/installation.md'), 'utf8');
    expect(docs).toContain(`glibc ${tarballs[name].manifest.config.glibc} or later`);
  });
});
