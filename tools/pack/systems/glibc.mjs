import { readFileSync, writeFileSync } from 'node:fs';
import { output } from '../../build/shell.mjs';

const readelf = (...args) => output('readelf', ['--wide', ...args], { env: { ...process.env, LC_ALL: 'C' } });

/** The oldest glibc that has every symbol which the files use; undefined with musl. */
export function oldestGlibc(files) {
  const used = [...readelf('--version-info', ...files).matchAll(/Name: GLIBC_2\.(\d+)/g)];
  return used.length ? `2.${Math.max(...used.map(([, minor]) => Number(minor)))}` : undefined;
}

/**
 * glibc 2.35 gave `hypot` a new symbol version only to drop a legacy error wrapper, and that alone would rule out
 * Amazon Linux 2023 and RHEL 9. This points the file's requirement at libm's first version, which has the same function.
 */
export function useOldHypot(file) {
  const symbols = readelf('--dyn-syms', file).match(/\w+(?=@GLIBC_2\.35\b)/g);
  if (!symbols?.every((name) => /^hypotf?$/.test(name))) return;
  const needs = readelf('--version-info', file).split('Version needs section')[1];
  const libm = needs.split('File: ').find((entry) => entry.startsWith('libm.so'));
  const offset = (version) => {
    const entry = new RegExp(`0x(\\w+): +Name: GLIBC_${version} `).exec(libm);
    return entry && Number(/Offset: (\w+)/.exec(needs)[1]) + Number.parseInt(entry[1], 16);
  };
  const [recent, first] = [offset('2\\.35'), offset(process.arch === 'x64' ? '2\\.2\\.5' : '2\\.17')];
  if (!first) return;
  const bytes = readFileSync(file);
  // An Elf_Vernaux has the version's hash at 0 and its name at 8.
  for (const field of [0, 8]) bytes.copy(bytes, recent + field, first + field, first + field + 4);
  writeFileSync(file, bytes);
}
