import { packageConfig } from '../../tools/build/tsup.mjs';

export default packageConfig({
  commands: { 'isolated-job': 'src/isolate/child.ts', 'isolated-watchdog': 'src/isolate/watchdog.ts' },
});
