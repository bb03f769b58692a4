import path from 'node:path';
import { output } from '../../build/shell.mjs';

function needed(file) {
  const [, id] = output('otool', ['-D', file]).split('\n');
  const names = [...output('otool', ['-L', file]).matchAll(/^\t(.+) \(compat/gm)].map(([, name]) => name);
  return names.filter((name) => name !== id && !/^\/(usr\/lib|System)\//.test(name));
}

/** FFmpeg's libraries name each other under the prefix they were configured with, and Homebrew's may use `@rpath`. */
export function dependencies(file, [ffmpegFolder]) {
  return needed(file).map((name) => {
    if (name.startsWith('/ffmpeg/')) return path.join(ffmpegFolder, path.basename(name));
    return name.startsWith('@') ? path.join(path.dirname(file), path.basename(name)) : name;
  });
}

export const bundledName = (name) => name;

export function relocate(file, folders) {
  const changes = needed(file).flatMap((name) => ['-change', name, `@rpath/${path.basename(name)}`]);
  const rpaths = folders.flatMap((folder) => ['-add_rpath', `@loader_path/${folder}`]);
  output('install_name_tool', ['-id', `@rpath/${path.basename(file)}`, ...changes, ...rpaths, file]);
  output('codesign', ['--force', '--sign', '-', file]);
}

export const isFfmpegLibrary = (name) => /^lib\w+\.\d+\.dylib$/.test(name);
