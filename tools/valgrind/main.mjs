// Runs the Rust tests under valgrind, and fails on any bad access or lost block. Arguments go to `cargo test`.
import { root } from '../build/paths.mjs';
import { attempt, Failure, handOver, main } from '../build/shell.mjs';

const VALGRIND = [
  'valgrind',
  '--error-exitcode=1',
  '--leak-check=full',
  // Libraries that FFmpeg links keep pointers into the middle of their tables, which count as "possibly" lost.
  '--show-leak-kinds=definite,indirect',
  '--errors-for-leak-kinds=definite,indirect',
];

await main(() => {
  if (attempt('valgrind', ['--version']) === undefined) throw new Failure('This needs valgrind. Install it first.');
  const runner = `target.'cfg(all())'.runner = ${JSON.stringify(VALGRIND)}`;
  const args = ['test', '--workspace', '--locked', '--tests', '--config', runner, ...process.argv.slice(2)];
  handOver('cargo', args, { cwd: root });
});
