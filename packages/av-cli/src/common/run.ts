import { AvError, abortError, createError, LOG_LEVELS, native } from 'av-convert/internal';
import { type Command, findOption, type Tool } from './command.js';
import type { CommandIo } from './io.js';
import { Log } from './log.js';
import { parseLogSettings } from './log-settings.js';
import { COMMON_OPTIONS } from './options.js';
import { startReport } from './report.js';
import { versionText } from './version.js';

export interface Outcome {
  exitCode: number;
  /** What the tool threw, if anything. It has been logged. */
  error?: AvError;
  /** The last errors in the log. */
  errors: readonly string[];
}

/** Runs a tool to its end. It never rejects. */
export async function runCommand(tool: Tool, args: readonly string[], io: CommandIo): Promise<Outcome> {
  const log = new Log(io);
  const command = { tool, args, io, log };
  try {
    if (io.signal?.aborted) throw abortError(io.signal);
    startLog(command);
    const exitCode = (await tool.main(command)) ?? 0;
    await io.stdout.flush();
    return { exitCode, errors: log.errors };
  } catch (thrown) {
    const error = thrown instanceof AvError ? thrown : unexpected(thrown);
    const errors = [...log.errors];
    // A reader that has seen enough, such as `head`, is no news to the user.
    if (!(io.isProcess && Object(error.cause).code === 'EPIPE')) log.fatal(error.message);
    if (error.code === 'internal' && error.cause instanceof Error) log.debug(String(error.cause.stack));
    return { exitCode: 1, error, errors };
  } finally {
    log.close();
  }
}

function unexpected(cause: unknown): AvError {
  return createError('internal', cause instanceof Error ? cause.message : String(cause), { cause });
}

/** Applies the options that govern the log, wherever they stand, and prints the banner. */
function startLog(command: Command): void {
  const { tool, args, io, log } = command;
  const seen = new Set<string>();
  for (let index = 0; index < args.length; index++) {
    const name = /^-(.+)/s.exec(args[index] as string)?.[1];
    if (name === undefined) continue;
    const common = findOption(COMMON_OPTIONS, name);
    const isFlag = name === '-' || (common ? common.argument === undefined : tool.isFlag(name));
    const value = isFlag ? undefined : args[++index];
    if (common) seen.add(common.name);
    if (common?.name === 'loglevel' && value !== undefined) log.settings = parseLogSettings(value, log.settings);
  }
  if (io.isProcess && log.settings.level > LOG_LEVELS.info) native().setLogDetail(log.settings.level);
  if (seen.has('report') || io.env.FFREPORT !== undefined) startReport(command);
  if (!seen.has('hide_banner') && !seen.has('version') && log.wants('info')) log.info(versionText(tool, '  '));
}
