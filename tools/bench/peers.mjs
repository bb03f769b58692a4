// The libraries that we are measured against. They are installed outside the checkout, for the benchmark alone.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { cacheFolder } from '../build/paths.mjs';
import { attempt, output, say } from '../build/shell.mjs';
import { aptInstall, hasApt } from '../setup/apt.mjs';

const FROM_NPM = ['node-av@6.1.1', 'mediabunny@1.66.5'];
const PYAV = 'av==18.1.1';

export const peersFolder = path.join(cacheFolder, 'bench', [...FROM_NPM, PYAV].join('-').replace(/[@=]+/g, '-'));
export const python = path.join(peersFolder, 'python/bin/python');

export function installPeers() {
  const stamp = path.join(peersFolder, 'installed');
  if (existsSync(stamp)) return;
  say(`Installing ${[...FROM_NPM, PYAV].join(', ')} into ${peersFolder}`);
  mkdirSync(peersFolder, { recursive: true });
  output('npm', ['install', '--prefix', peersFolder, '--ignore-scripts', '--no-audit', ...FROM_NPM]);
  // A module here finds them by their names.
  writeFileSync(path.join(peersFolder, 'load.mjs'), 'export default (name) => import(name);\n');
  if (hasApt() && attempt('python3', ['-c', 'import ensurepip']) === undefined)
    aptInstall(['python3-venv'], 'for PyAV');
  output('python3', ['-m', 'venv', path.join(peersFolder, 'python')]);
  output(python, ['-m', 'pip', 'install', '--only-binary', ':all:', PYAV, 'numpy']);
  writeFileSync(stamp, '');
}

export async function importPeer(name) {
  const { default: load } = await import(path.join(peersFolder, 'load.mjs'));
  return load(name);
}
