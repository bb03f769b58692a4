import { expect, test } from 'vitest';
import { crateFaults, manifestFaults, sourceFaults } from '../layers.mjs';

const filter = { name: 'av-filter', dependencies: { 'av-util': '1', '@scope/name': '1' } };

test.each([
  "import { a } from 'av-util/internal'",
  "import a from '@scope/name/deep'",
  "import 'node:fs'",
  "export * from '../b.js'",
  "// import 'av-codec'",
])('allows %s', (source) => {
  expect(sourceFaults(filter, 'src/a/a.ts', source)).toEqual([]);
});

test.each([
  "import type { A } from 'av-codec'",
  "export * from 'av-native'",
  "await import('av-format')",
  "import 'left-pad'",
  "import '../../../av-util/src/index.js'",
])('refuses %s', (source) => {
  expect(sourceFaults(filter, 'src/a/a.ts', source)).toHaveLength(1);
});

test('refuses a declared dependency on another layer', () => {
  expect(manifestFaults(filter)).toEqual([]);
  expect(manifestFaults({ ...filter, peerDependencies: { 'av-codec': '1' } })).toEqual([
    'av-filter may not depend on av-codec',
  ]);
  expect(crateFaults({ name: 'av-engine', dependencies: [{ name: 'napi' }, { name: 'serde' }] })).toEqual([
    'av-engine may not depend on napi',
  ]);
});
