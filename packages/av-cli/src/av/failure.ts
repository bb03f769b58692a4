import { AvError } from 'av-convert/internal';
import { paint, printable, toJson } from './terminal.js';

export interface Failure {
  code: string;
  message: string;
  file?: string | undefined;
}

/** The library's advice, in the command's words: "set textEncoding" becomes "pass --text-encoding". */
function inFlags(message: string): string {
  const toFlag = (name: string) => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return message
    .replace(/, set ([a-z][A-Za-z]+)(?=$| to )/, (_, name) => `, pass --${toFlag(name)}`)
    .replace(
      /(?<=raise |to )untrusted\.([a-zA-Z]+)(?=$|;)/g,
      (_, name) => `--${name === 'roots' ? 'root' : toFlag(name)}`,
    );
}

export function describeFailure(thrown: unknown): Failure {
  if (thrown instanceof AvError) return { code: thrown.code, message: inFlags(thrown.message), file: thrown.file };
  return { code: 'internal', message: `Internal error: ${Object(thrown).stack ?? thrown}` };
}

export function printFailure({ message }: Failure): void {
  process.stderr.write(`${paint(process.stderr, 'red', 'error:')} ${printable(message)}\n`);
}

/** Prints what a sub-command threw, and sets the exit code unless a signal has. */
export function fail(thrown: unknown, asJson: boolean): void {
  const error = describeFailure(thrown);
  printFailure(error);
  if (asJson) process.stdout.write(toJson({ error }));
  process.exitCode ||= 1;
}
