import path from 'node:path';
import { Failure, output } from '../../build/shell.mjs';
import { useOldHypot } from './glibc.mjs';

/** The C library and the compiler's runtime, which Node itself needs. */
export const SYSTEM_LIBRARY = /^(ld-linux|ld-musl|libc\.musl|lib(c|m|mvec|dl|rt|pthread|resolv|gcc_s|stdc\+\+)\.so)/;

const needed = (file) => output('patchelf', ['--print-needed', file]).split('\n');

/** The libraries that `file` names and that the system cannot be trusted to have, looked for in `folders` first. */
export function dependencies(file, folders) {
  const listing = output('ldd', [file], { env: { ...process.env, LD_LIBRARY_PATH: folders.join(':') } });
  const paths = new Map([...listing.matchAll(/(\S+) => (\/.+) \(/g)].map(([, name, found]) => [name, found]));
  return needed(file)
    .filter((name) => name && !SYSTEM_LIBRARY.test(name))
    .map((name) => {
      if (!paths.has(name)) throw new Failure(`${file} needs ${name}, which is not found`);
      return paths.get(name);
    });
}

/**
 * The dynamic linker keeps one library of a name, so another addon's older libfreetype would stand in for ours. FFmpeg's
 * own keep their names so that they can be replaced, and libasound and libva because the system's plug-ins ask for them.
 */
export function bundledName(name) {
  return /^lib(av[a-z]+|sw[a-z]+|postproc|asound|va|va-drm)\.so/.test(name) ? name : name.replace('.so', '-av.so');
}

/** Makes `file` find its libraries, by their bundled names, in `folders` relative to itself. */
export function relocate(file, folders) {
  useOldHypot(file);
  const renames = needed(file)
    .filter((name) => !SYSTEM_LIBRARY.test(name) && bundledName(name) !== name)
    .flatMap((name) => ['--replace-needed', name, bundledName(name)]);
  // One change a call: older patchelf does not combine them reliably.
  if (renames.length) output('patchelf', [...renames, file]);
  if (!file.endsWith('.node')) output('patchelf', ['--set-soname', path.basename(file), file]);
  output('patchelf', ['--set-rpath', folders.map((folder) => `$ORIGIN/${folder}`).join(':'), file]);
}

export const isFfmpegLibrary = (name) => /^lib\w+\.so\.\d+$/.test(name);

export { oldestGlibc } from './glibc.mjs';
