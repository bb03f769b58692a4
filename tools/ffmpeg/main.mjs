// Builds FFmpeg 7.1 unless it is cached, then runs the command against it, or prints where it is.
// Usage: main.mjs [--flavour gpl|lgpl] [--source debian|site|TARBALL] [COMMAND ARGUMENT...]
import { parseArgs } from 'node:util';
import { handOver, main } from '../build/shell.mjs';
import { environmentFor, installFfmpeg } from './install.mjs';

await main(async () => {
  const args = process.argv.slice(2);
  const options = { flavour: { type: 'string' }, source: { type: 'string' } };
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const [program, ...rest] = args.splice(tokens.find(({ kind }) => kind === 'positional')?.index ?? args.length);
  const { prefix } = await installFfmpeg(parseArgs({ args, options }).values);
  if (program) handOver(program, rest, { env: environmentFor(prefix) });
  else console.log(prefix);
});
