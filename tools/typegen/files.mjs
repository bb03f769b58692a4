import path from 'node:path';
import { root } from '../build/paths.mjs';

/** A declaration file, which no bundle can include and which `tsc` need not check. */
export const generatedFile = (name) => path.join(root, 'packages', name, 'src/generated/options.d.ts');

export const generatedFiles = ['av-codec', 'av-format', 'av-filter'].map(generatedFile);
