import { spawnSync } from 'node:child_process';

/** A failure whose message says all there is to say: `main` prints it without a stack. */
export class Failure extends Error {}

/** Progress goes to standard error, so that a command's own output can be piped. */
export function say(message) {
  console.error(message);
}

function spawn(program, args, options) {
  // On Windows, npm and pnpm are batch files.
  const shell = process.platform === 'win32' && /^p?npm$/.test(program);
  const result = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28, shell, ...options });
  if (result.error) throw new Failure(`Cannot run ${program}: ${result.error.message}`);
  if (result.status !== 0) {
    const output = `${result.stdout ?? ''}${result.stderr ?? ''}`.trimEnd().slice(-6000);
    throw new Failure(`${output}\n${[program, ...args].join(' ')} failed (${result.signal ?? result.status})`.trim());
  }
  return result;
}

/** Runs a program, with all of its output on standard error and no claim on standard input. */
export function run(program, args, options) {
  spawn(program, args, { stdio: ['ignore', 2, 2], ...options });
}

/** Runs a program and returns its standard output. Anything else is shown only if it fails. */
export function output(program, args, options) {
  return spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options }).stdout.trim();
}

/** As `output`, but undefined if the program is missing or fails. */
export function attempt(program, args, options) {
  try {
    return output(program, args, options);
  } catch {
    return undefined;
  }
}

/** Hands the terminal to a program, and takes over its exit status. */
export function handOver(program, args, options) {
  // The terminal interrupts the program too, which may want to finish its work.
  process.on('SIGINT', () => {});
  const { error, status } = spawnSync(program, args, { stdio: 'inherit', ...options });
  if (error) throw new Failure(`Cannot run ${program}: ${error.message}`);
  process.exitCode = status ?? 1;
}

export async function main(task) {
  try {
    await task();
  } catch (error) {
    if (!(error instanceof Failure) && !error.code?.startsWith?.('ERR_PARSE_ARGS')) throw error;
    say(error.message);
    process.exitCode = 1;
  }
}
