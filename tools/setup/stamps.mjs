import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../build/paths.mjs';

const VERSION = 1;

function fingerprint(paths) {
  const hash = createHash('sha256');
  const visit = (file) => {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return hash.update(`${file} ${stats?.size} ${stats?.mtimeMs}\n`);
    for (const name of readdirSync(file).sort()) if (name !== 'node_modules') visit(path.join(file, name));
  };
  for (const file of paths) visit(path.resolve(root, file));
  return hash.digest('hex');
}

function readStamp(file) {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/**
 * Runs `work` unless `inputs`, `outputs` and `key` are as its last run left them. Outputs count, so that a debug
 * build made in between is replaced.
 */
export function whenChanged(name, { inputs, outputs, key }, work) {
  const file = path.join(root, 'node_modules/.cache/setup', `${name}.json`);
  const before = fingerprint(inputs);
  const stamp = () => JSON.stringify({ version: VERSION, key, inputs: before, outputs: fingerprint(outputs) });
  if (readStamp(file) === stamp()) return;
  work();
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, stamp());
}
