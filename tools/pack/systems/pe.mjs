import { existsSync } from 'node:fs';
import path from 'node:path';
import { output } from '../../build/shell.mjs';

/** What is neither FFmpeg's nor MSYS2's belongs to Windows. */
export function dependencies(file, folders) {
  const searched = [...folders, output('cygpath', ['-m', '/ucrt64/bin'])];
  return [...output('objdump', ['-p', file]).matchAll(/DLL Name: (\S+)/g)].flatMap(
    ([, name]) => searched.map((folder) => path.join(folder, name)).find(existsSync) ?? [],
  );
}

export const bundledName = (name) => name;

/** Windows has no rpath: the loader puts the libraries on PATH. */
export function relocate() {}

export const isFfmpegLibrary = (name) => name.endsWith('.dll');
