/**
 * What av-ffmpeg, av-ffprobe and av-ffplay share. Nothing here keeps state outside a `Command`, because many commands
 * run in one process at once.
 *
 * A tool is a `Tool`. Its bin calls `runAsProcess(tool)`, and its exported function `runInProcess(tool, args, options)`.
 * Both set up the log and print the banner before `tool.main`, which parses `command.args` with its own rows and
 * `COMMON_OPTIONS`, and reports a failure by throwing an `AvError`.
 */
export { type Command, findOption, type HelpGroup, type OptionRow, type Tool } from './command.js';
export { CommandError, type CommandOptions, type CommandResult, runInProcess } from './in-process.js';
export type { CommandIo, Output } from './io.js';
export { Log, type LogLine } from './log.js';
export { COMMON_OPTIONS, type CommonOption } from './options.js';
export { runAsProcess } from './process.js';
