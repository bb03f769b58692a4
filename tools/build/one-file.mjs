// Builds a command as one CommonJS file with our libraries in it. Finding and linking thirty modules would take longer
// than the command's work on a small file.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { root } from './paths.mjs';

/** How av-cli reaches each package, since a strict package manager lets it see only its own dependencies. */
const ROUTES = {
  'av-cli': [],
  'av-convert': ['av-convert'],
  'av-codec': ['av-convert', 'av-codec'],
  'av-filter': ['av-convert', 'av-filter'],
  'av-format': ['av-convert', 'av-format'],
  'av-util': ['av-convert', 'av-util'],
  'av-native': ['av-convert', 'av-util', 'av-native'],
};

/** `homeOf(route)` is where a package's code would be if it had not been copied here. */
const BANNER = `'use strict';
function homeOf(route) {
  const { createRequire } = require('node:module');
  const find = (from, name) => createRequire(from).resolve(name + '/package.json');
  const manifest = require('node:url').pathToFileURL(route.reduce(find, __filename));
  return (route.length > 0 ? new URL('dist/index.cjs', manifest) : manifest).href;
}`;

function homeOf(file) {
  const [name] = path.relative(path.join(root, 'packages'), file).split(path.sep);
  return `homeOf(${JSON.stringify(ROUTES[name])})`;
}

const requireAtHome = (file) => `require('node:module').createRequire(${homeOf(file)})`;

/** Copied code still finds the addon and other people's packages from its own package. */
const fromHome = {
  name: 'from-home',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path: file }) => ({
      contents: (await readFile(file, 'utf8')).replaceAll('import.meta.url', homeOf(file)),
      loader: 'ts',
    }));
    build.onResolve({ filter: /^[@a-z][^:]*$/ }, ({ path: name, importer }) =>
      importer && !name.startsWith('av-') ? { path: name, namespace: 'foreign', pluginData: importer } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'foreign' }, ({ path: name, pluginData: importer }) => ({
      contents: `module.exports = ${requireAtHome(importer)}(${JSON.stringify(name)});`,
    }));
  },
};

/** Most runs call nothing of these, and each takes a millisecond or more to load. */
const RARELY_CALLED = /^(fastest-levenshtein|node:stream|node:fs\/promises)$/;

/** Loads such a module when one of its functions is called, or at once where a class or value of it is used. */
const whenCalled = {
  name: 'when-called',
  setup(build) {
    build.onResolve({ filter: RARELY_CALLED }, ({ path: name, importer, kind }) =>
      kind === 'import-statement' ? { path: name, namespace: 'late', pluginData: importer } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'late' }, ({ path: name, pluginData: importer }) => {
      const load = name.startsWith('node:') ? 'require' : requireAtHome(importer);
      const lines = Object.entries(createRequire(importer)(name)).map(([key, value]) =>
        /^[a-z]/.test(key) && typeof value === 'function'
          ? `export const ${key} = (...args) => take('${key}')(...args);`
          : `export const ${key} = /* @__PURE__ */ take('${key}');`,
      );
      return {
        contents: [`let loaded; const take = (key) => (loaded ??= ${load}('${name}'))[key];`, ...lines].join('\n'),
      };
    });
  },
};

/** What is imported for its effect alone. esbuild warns of any other such import. */
const HAS_EFFECTS = /[/\\]resource\.ts$/;

/** A module that the command takes nothing from is left out. */
const onlyWhatIsUsed = {
  name: 'only-what-is-used',
  setup(build) {
    build.onResolve({ filter: /^\./ }, async ({ path: name, kind, resolveDir, pluginData }) => {
      if (pluginData === 'resolving' || kind !== 'import-statement') return undefined;
      const found = await build.resolve(name, { kind, resolveDir, pluginData: 'resolving' });
      return { ...found, sideEffects: HAS_EFFECTS.test(found.path) };
    });
  },
};

/** The tsup configuration for these entries. */
export function oneFileEach(entry) {
  return {
    entry,
    target: 'node20',
    format: ['cjs'],
    // Its paths lead to the libraries' sources.
    tsconfig: path.join(root, 'tsconfig.json'),
    removeNodeProtocol: false,
    splitting: false,
    minifyWhitespace: true,
    minifySyntax: true,
    noExternal: [/^[@a-z][^:]*$/],
    banner: { js: BANNER },
    esbuildPlugins: [whenCalled, fromHome, onlyWhatIsUsed],
    esbuildOptions: (options) => options,
  };
}
