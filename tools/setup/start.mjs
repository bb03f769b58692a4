// `npm start`: sets up, then is the `av` command, in the folder where the user stands.
import { main } from '../build/shell.mjs';
import { setUp } from './steps.mjs';

await main(async () => {
  await setUp();
  process.chdir(process.env.INIT_CWD ?? '.');
  await import('../../packages/av-cli/bin/av.js');
});
