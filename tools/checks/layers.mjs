import path from 'node:path';
import ts from 'typescript';

const LIBRARIES = ['av-util', 'av-codec', 'av-format', 'av-filter'];

/** Which of our packages each may import. */
const PACKAGES = {
  'av-native': [],
  'av-util': ['av-native'],
  'av-codec': ['av-util'],
  'av-format': ['av-codec', 'av-util'],
  'av-filter': ['av-util'],
  'av-convert': LIBRARIES,
  'av-cli': ['av-convert', 'av-play', 'av-cluster'],
  'av-play': LIBRARIES,
  'av-cluster': ['av-convert'],
};

const SYS = 'ffmpeg-sys-the-third';

/** Which of our crates, and of the bindings to FFmpeg and Node, each may depend on. */
const CRATES = {
  'av-util': [SYS],
  'av-codec': [SYS, 'av-util'],
  'av-format': [SYS, 'av-codec', 'av-util'],
  'av-filter': [SYS, 'av-util'],
  'av-engine': LIBRARIES,
  'av-node': [...LIBRARIES, 'av-engine', 'napi', 'napi-derive', 'napi-build'],
  'av-sdl': ['napi', 'napi-derive', 'napi-build'],
};

function declared({ dependencies, optionalDependencies, peerDependencies }) {
  return Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
}

function forbidden(table, name, used, governed) {
  if (!table[name]) return [`${name} has no row in tools/checks/layers.mjs`];
  return used
    .filter((other) => governed.test(other) && !table[name].includes(other))
    .map((other) => `${name} may not depend on ${other}`);
}

export function manifestFaults(manifest) {
  return forbidden(PACKAGES, manifest.name, declared(manifest), /^av-/);
}

/** `crate` is a package of `cargo metadata`. */
export function crateFaults({ name, dependencies }) {
  const used = dependencies.filter(({ kind }) => kind !== 'dev').map((dependency) => dependency.name);
  return forbidden(CRATES, name, used, /^(av-|napi|ffmpeg-sys)/);
}

/** `file` is relative to the package's folder. */
export function sourceFaults(manifest, file, source) {
  return ts.preProcessFile(source, true, true).importedFiles.flatMap(({ fileName: specifier }) => {
    const fault = (reason) => [`${manifest.name}/${file} imports ${specifier}, ${reason}`];
    if (specifier.startsWith('node:')) return [];
    if (specifier.startsWith('.')) {
      return path.join(path.dirname(file), specifier).startsWith('..') ? fault('which is outside the package') : [];
    }
    const [name] = /^(@[^/]+\/)?[^/]*/.exec(specifier);
    return declared(manifest).includes(name) ? [] : fault('which is not a dependency');
  });
}
