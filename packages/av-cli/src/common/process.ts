import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import type { Tool } from './command.js';
import { fromBytes } from './io.js';
import { DescriptorOutput } from './outputs.js';
import { runCommand } from './run.js';

/** Runs a tool as the whole process, and ends the process. */
export async function runAsProcess(tool: Tool, args: readonly string[] = process.argv.slice(2)): Promise<never> {
  const stdout = new DescriptorOutput(1, 'standard output');
  const stderr = new DescriptorOutput(2, 'standard error');
  process.on('uncaughtException', (thrown) => {
    stderr.write(`Internal error: ${Object(thrown).message ?? thrown}\n`);
    process.exit(1);
  });
  const { exitCode } = await runCommand(tool, withOriginalBytes(args), {
    stdout,
    stderr,
    env: process.env,
    isProcess: true,
  });
  // All output is written by now, and a thread that is still blocked on standard input must not keep us alive.
  process.exit(exitCode);
}

/** Node replaces the bytes of an argument that are not UTF-8, as in an old file name. Linux still has them. */
function withOriginalBytes(args: readonly string[]): readonly string[] {
  if (process.platform !== 'linux' || !args.some((word) => word.includes('\ufffd'))) return args;
  try {
    const words = readFileSync('/proc/self/cmdline', 'latin1')
      .split('\0')
      .slice(-args.length - 1, -1);
    return words
      .map((word) => Buffer.from(word, 'latin1'))
      .map((bytes) => (isUtf8(bytes) ? bytes.toString() : fromBytes(bytes)));
  } catch {
    return args;
  }
}
