import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  root,
  // Node 20 cannot parse `await using`.
  esbuild: { target: 'node20' },
  resolve: {
    alias: [
      { find: /^(av-[a-z]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^(av-[a-z]+)\/internal$/, replacement: `${root}packages/$1/src/internal.ts` },
      { find: 'test-support', replacement: `${root}tools/test-support/src/index.ts` },
    ],
  },
  test: {
    include: ['{packages,tools}/*/test/**/*.test.{ts,mjs}'],
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    // Deadlines only catch hangs; they must hold on a loaded machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
