import { type CommandOptions, type CommandResult, runInProcess } from '../common/index.js';

/**
 * Runs `av-ffprobe` inside this process. Any number of calls may run at once.
 *
 * ```ts
 * const { stdout } = await ffprobe(['-show_streams', '-of', 'json', 'in.mp4']);
 * ```
 */
export async function ffprobe(args: readonly string[], options?: CommandOptions): Promise<CommandResult> {
  const { FFPROBE } = await import('./tool.js');
  return runInProcess(FFPROBE, args, options);
}
