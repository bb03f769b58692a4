import type { Tool } from './command.js';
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
  const { exitCode } = await runCommand(tool, args, { stdout, stderr, env: process.env, isProcess: true });
  // All output is written by now, and a thread that is still blocked on standard input must not keep us alive.
  process.exit(exitCode);
}
