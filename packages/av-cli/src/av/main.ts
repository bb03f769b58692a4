import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { SUB_COMMANDS } from './commands/index.js';
import { printable } from './terminal.js';

const USAGE_ERROR = 2;

/** The whole command, with the sub-commands that `isNeeded` picks defined in full. */
export async function buildProgram(isNeeded: (name: string) => boolean): Promise<Command> {
  const program = new Command('av')
    .description('Everyday jobs on video and audio files, right by default.')
    .version(version)
    .showHelpAfterError('Add --help to see what it takes.')
    // Its complaints quote arguments, which may be the names of strangers' files.
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) })
    .exitOverride();
  for (const [name, { summary, load }] of Object.entries(SUB_COMMANDS)) {
    const command = program.command(name).summary(summary);
    if (load && isNeeded(name)) (await load()).define(command);
  }
  return program;
}

/** Runs `av` as the whole process, and ends the process. */
export async function main(args: readonly string[]): Promise<never> {
  // A reader that has seen enough, such as `head`, is no reason to fail.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  try {
    const wanted = args[0] === 'help' ? args[1] : args[0];
    await (await buildProgram((name) => name === wanted)).parseAsync(args, { from: 'user' });
  } catch (thrown) {
    if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? 0 : USAGE_ERROR;
    else (await import('./failure.js')).fail(thrown, args.includes('--json'));
  }
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  // A read of standard input that is still waiting must not keep us alive.
  process.exit();
}
