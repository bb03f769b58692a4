import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fixture, root } from 'test-support';
import { afterAll, describe, expect, test } from 'vitest';
import { output } from '../../build/shell.mjs';
import { workspacePackages } from '../../build/workspace.mjs';
import { addonPackage, libavPackage } from '../platforms.mjs';
import { SYSTEM_LIBRARY } from '../systems/elf.mjs';
import { expectTranscoded, find, newProject, nodeBinary, transcode } from './project.mjs';
import { packed, startRegistry } from './registry.mjs';

const AV = 'node_modules/av-cli/bin/av.js';
const AV_FFMPEG = 'node_modules/av-cli/bin/av-ffmpeg.js';
const tarballs = packed();
const nodes = [20, 24].map(nodeBinary);
const registry = await startRegistry();
afterAll(registry.close);

/** The step that docs/installation.md gives. */
function selectingLgpl(manager) {
  const overrides = { [libavPackage()]: `npm:${libavPackage('lgpl')}@${tarballs[addonPackage()].manifest.version}` };
  return manager === 'npm' ? { overrides } : { pnpm: { overrides } };
}

describe.each(['npm', 'pnpm'])('under %s', (manager) => {
  test.each(workspacePackages().map(({ name }) => name))('%s alone loads through import and require', async (name) => {
    const project = newProject();
    await project.install(manager, registry, [name]);
    for (const entry of Object.keys(tarballs[name].manifest.exports).filter((key) => !key.endsWith('.json'))) {
      const specifier = path.posix.join(name, entry);
      const built = Object.keys(
        await import(
          /* @vite-ignore */ path.join(root, 'packages', name, tarballs[name].manifest.exports[entry].import)
        ),
      );
      for (const node of nodes) {
        for (const load of [`require('${specifier}')`, `await import('${specifier}')`]) {
          const script = `(async () => console.log(Object.keys(${load}).sort().join()))()`;
          expect((await project.succeed(node, ['-e', script])).trim()).toBe(built.sort().join());
        }
      }
    }
  });

  test('av-cli transcodes on Node 20 and 24', async () => {
    const project = newProject();
    await project.install(manager, registry, ['av-cli']);
    for (const node of nodes) {
      await project.succeed(node, [AV_FFMPEG, ...transcode(await fixture('id.mp4'))]);
      await expectTranscoded(project.folder);
    }
    expect(await project.succeed('node_modules/.bin/av', ['ffprobe', '-show_format', 'out.mp4'])).toContain(
      'nb_streams=2',
    );
  });

  test.each(['--untrusted', '--chunks=2'])('av convert %s works on Node 20 and 24', async (flag) => {
    const project = newProject();
    await project.install(manager, registry, ['av-cli']);
    const settings = ['--height', '96', '--width', '128', '--overwrite', flag];
    for (const node of nodes) {
      await project.succeed(node, [AV, 'convert', await fixture('id.mp4'), 'out.mp4', ...settings]);
      await expectTranscoded(project.folder);
    }
  });

  test('an override selects the LGPL flavour, and nothing under the GPL is installed', async () => {
    const project = newProject(selectingLgpl(manager));
    await project.install(manager, registry, ['av-cli']);
    expect(find(project.folder, /libx264/)).toEqual([]);
    await project.succeed('node_modules/.bin/av-ffmpeg', transcode(await fixture('id.mp4')));
    await expectTranscoded(project.folder);
    expect(readFileSync(path.join(project.folder, 'out.mp4')).includes('x264 - core')).toBe(false);
  });
});

test.each(['gpl', 'lgpl'])(
  'the %s flavour needs only glibc and the compiler runtime of the system',
  async (flavour) => {
    const project = newProject(flavour === 'lgpl' ? selectingLgpl('npm') : {});
    await project.install('npm', registry, ['av-cli']);

    // The project's folder becomes the root of a system that has nothing else.
    const known = output('/sbin/ldconfig', ['--print-cache']).match(/(?<==> ).+/g);
    const linker = /^\s*(\/\S+ld-linux\S+)/m.exec(output('ldd', [nodes[0]]))[1];
    for (const file of [linker, ...known.filter((library) => SYSTEM_LIBRARY.test(path.basename(library)))]) {
      cpSync(file, path.join(project.folder, file), { dereference: true });
    }
    cpSync(nodes[0], path.join(project.folder, 'node'));
    cpSync(await fixture('id.mp4'), path.join(project.folder, 'in.mp4'));
    const asRoot = process.getuid() === 0 ? [] : ['--map-root-user'];
    const inside = (args) => project.succeed('unshare', [...asRoot, '--root=.', '--wd=/', '/node', AV_FFMPEG, ...args]);

    // DASH goes through the libxml2 that is built for the package.
    await inside(['-i', 'in.mp4', '-c', 'copy', 'in.mpd']);
    await inside(['-i', 'in.mpd', '-map', '0:v', '-f', 'null', '-']);
    await inside(transcode('in.mp4'));
    await expectTranscoded(project.folder);
  },
);

test('where the system has the same libraries, none of them is loaded', async () => {
  const project = newProject();
  await project.install('npm', registry, ['av-native']);
  const script = "require('av-native').native(); console.log(fs.readFileSync('/proc/self/maps', 'utf8'))";
  const mapped = new Set((await project.succeed(nodes[0], ['-e', script])).match(/\/.*\.so(\..*)?$/gm));
  const foreign = [...mapped].filter((file) => !file.startsWith(project.folder));
  expect(foreign.filter((file) => !SYSTEM_LIBRARY.test(path.basename(file)))).toEqual([]);
  expect([...mapped].join()).toContain(`${libavPackage()}/lib/libavcodec.so.61`);
});

test('without optional dependencies, plain types work and the addon names what is missing', async () => {
  const project = newProject();
  await project.install('npm', registry, ['av-util', '--omit=optional']);
  expect(find(project.folder, /\.node$/)).toEqual([]);
  const plain = "const { Rational } = require('av-util'); console.log(String(new Rational(1, 25)))";
  expect(await project.succeed(nodes[0], ['-e', plain])).toBe('1/25\n');
  const { stderr } = await project.attempt(nodes[0], ['-e', "require('av-native').native()"]);
  expect(stderr).toContain(`needs the package ${addonPackage()}`);
});
