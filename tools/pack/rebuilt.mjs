import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { cacheFolder } from '../build/paths.mjs';
import { output, say } from '../build/shell.mjs';
import { aptSource } from '../setup/apt.mjs';
import { debian, debianSource } from './origins.mjs';

/** Libraries whose Debian build will not do. They are built again from Debian's source, with its patches. */
const RECIPES = [
  {
    // ICU would be 13 MB of the download.
    module: 'libxml-2.0',
    configure:
      'sh configure --disable-maintainer-mode --disable-static --without-icu --without-python --without-lzma ' +
      '--without-zlib --without-http --without-ftp --without-modules',
    target: 'libxml2.la',
    file: '.libs/libxml2.so.2',
  },
  {
    // arc4random would need glibc 2.36; without it expat uses getrandom.
    module: 'expat',
    configure:
      'cd expat && ./buildconf.sh && ./configure --disable-static --without-docbook ' +
      'CPPFLAGS="-Darc4random_buf=absent_buf -Darc4random=absent"',
    target: '-C lib',
    file: 'expat/lib/.libs/libexpat.so.1',
  },
];

function build(source, { configure, target, file }, folder) {
  const library = path.basename(file);
  say(`Building ${library} for the package`);
  const work = mkdtempSync(path.join(cacheFolder, 'build-'));
  try {
    aptSource(source, work, { unpack: true });
    const find = (pattern) => readdirSync(work).find((name) => pattern.test(name));
    const cwd = path.join(work, find(new RegExp(`^${source}-`)));
    const env = { ...process.env, CFLAGS: '-O2 -fstack-protector-strong', LDFLAGS: '-s' };
    output('sh', ['-c', `${configure} && make -j${availableParallelism()} ${target}`], { cwd, env });
    const built = path.join(work, 'built');
    mkdirSync(built);
    cpSync(path.join(cwd, file), path.join(built, library), { dereference: true });
    cpSync(path.join(work, find(/\.dsc$/)), path.join(built, find(/\.dsc$/)));
    renameSync(built, folder);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

/** The libraries that stand in for Debian's, as `{ folder, origin }`. An update of Debian's renews the cached one. */
export function rebuiltLibraries() {
  return RECIPES.map((recipe) => {
    const system = debian(
      path.join(output('pkg-config', ['--variable=libdir', recipe.module]), path.basename(recipe.file)),
    );
    const key = createHash('sha256')
      .update(JSON.stringify([system.version, recipe]))
      .digest('hex')
      .slice(0, 12);
    const folder = path.join(cacheFolder, `${system.name}-${key}`);
    if (!existsSync(folder)) build(system.name, recipe, folder);
    const [, version] = /_(.+)\.dsc$/m.exec(readdirSync(folder).join('\n'));
    const source = `${debianSource(system.name, version)}, configured by \`${recipe.configure}\``;
    return { folder, origin: { ...system, version, source } };
  });
}
