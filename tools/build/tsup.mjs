import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';

/**
 * Entries must share one copy of each class, but esbuild splits only ES modules. So the CommonJS build is split as ES
 * modules and converted chunk by chunk. (tsup's own conversion rewrites class fields and optional chains.)
 */
const chunksToCommonJs = {
  name: 'chunks-to-commonjs',
  async renderChunk(code, { path }) {
    if (!path.endsWith('.cjs')) return;
    const ownUrl = code.includes('import.meta.url')
      ? "const importMetaUrl = require('node:url').pathToFileURL(__filename).href;"
      : '';
    const converted = await transform(code, {
      format: 'cjs',
      platform: 'node',
      banner: `'use strict';${ownUrl}`,
      define: { 'import.meta.url': 'importMetaUrl' },
      supported: { 'dynamic-import': false },
    });
    return { code: converted.code };
  },
};

/** The tsup configuration of the package in the working folder. `commands` are further entries, as ES modules only. */
export function packageConfig({ commands } = {}) {
  const shared = {
    target: 'node20',
    tsconfig: fileURLToPath(new URL('../../tsconfig.base.json', import.meta.url)),
    removeNodeProtocol: false,
    splitting: false,
    esbuildOptions: (options) => Object.assign(options, { format: 'esm', splitting: true }),
  };
  const library = {
    ...shared,
    entry: ['src/index.ts', 'src/internal.ts'].filter((file) => existsSync(file)),
    format: ['esm', 'cjs'],
    dts: true,
    plugins: [chunksToCommonJs],
  };
  return commands ? [library, { ...shared, entry: commands, format: ['esm'] }] : [library];
}
