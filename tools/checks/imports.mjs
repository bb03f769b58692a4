// Checks that packages and crates use only the layers below them.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../build/paths.mjs';
import { output } from '../build/shell.mjs';
import { workspacePackages } from '../build/workspace.mjs';
import { crateFaults, manifestFaults, sourceFaults } from './layers.mjs';

const crates = JSON.parse(output('cargo', ['metadata', '--no-deps', '--format-version=1'], { cwd: root })).packages;
const faults = crates.flatMap(crateFaults);
for (const { folder, manifest } of workspacePackages()) {
  faults.push(...manifestFaults(manifest));
  for (const name of readdirSync(path.join(folder, 'src'), { recursive: true })) {
    const file = path.join('src', name);
    if (/\.[cm]?[jt]s$/.test(file))
      faults.push(...sourceFaults(manifest, file, readFileSync(path.join(folder, file), 'utf8')));
  }
}
console.log(faults.join('\n') || 'Every package and crate keeps to its layer.');
process.exitCode = faults.length ? 1 : 0;
