// Builds the package in the working folder. tsup's own `clean` would race between a package's configurations.
import { rmSync } from 'node:fs';
import { build } from 'tsup';

rmSync('dist', { recursive: true, force: true });
await build({});
