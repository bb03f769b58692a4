import type { CommandIo } from './io.js';
import type { Log } from './log.js';

/** What parsers and `-h` need to know of an option. */
export interface OptionRow {
  /** Without the dash. */
  readonly name: string;
  readonly aliases?: readonly string[];
  /** What `-h` calls the value. An option without it takes none. */
  readonly argument?: string;
  readonly help: string;
  /** Listed only by `-h long` and `-h full`. */
  readonly expert?: boolean;
}

export function findOption<Row extends OptionRow>(rows: readonly Row[], name: string): Row | undefined {
  return rows.find((row) => row.name === name || row.aliases?.includes(name));
}

export interface HelpGroup {
  readonly title: string;
  readonly options: readonly OptionRow[];
}

export interface Tool {
  readonly name: 'ffmpeg' | 'ffprobe' | 'ffplay';
  /** What follows the tool's name in the usage line. */
  readonly usage: string;
  /** The tool's own options, without the common ones. */
  help(): readonly HelpGroup[];
  /** Whether one of the tool's own options, as typed but for its dash, stands without a value. */
  isFlag(name: string): boolean;
  /** Resolves to the exit code, or to nothing for 0. What it throws is printed as one message, and exits with 1. */
  main(command: Command): Promise<number | undefined>;
}

/** One run of a tool. */
export interface Command {
  readonly tool: Tool;
  readonly args: readonly string[];
  readonly io: CommandIo;
  readonly log: Log;
}
