import type { Command, OptionRow } from './command.js';
import { versionText } from './version.js';

/** An option of all the tools. A tool's parser calls `apply` for each one that it meets, in order. */
export interface CommonOption extends OptionRow {
  /** The value may be left out at the end of the command line, and is then empty. */
  readonly isArgumentOptional?: boolean;
  /** It prints an answer, after which the command ends with code 0. */
  readonly ends?: boolean;
  apply(command: Command, value: string): void | Promise<void>;
}

/** For the options that take effect before parsing starts, so that they cover its messages too. */
const appliedAtStart = (): void => {};

export const COMMON_OPTIONS: readonly CommonOption[] = [
  {
    name: 'version',
    help: 'print the versions of FFmpeg and av-toolkit',
    ends: true,
    apply: ({ io, tool }) => io.stdout.write(`${versionText(tool, '')}\n`),
  },
  { name: 'loglevel', aliases: ['v'], argument: 'level', help: 'choose how much is logged', apply: appliedAtStart },
  { name: 'report', help: 'write the command line and a detailed log to a file', apply: appliedAtStart },
  { name: 'hide_banner', help: 'leave out the versions at the start of the log', apply: appliedAtStart },
];
