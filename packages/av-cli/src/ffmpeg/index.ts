import { invalidArgument } from 'av-convert/internal';
import { type CommandOptions, type CommandResult, runInProcess } from '../common/index.js';
import type { CommandProgress } from './report/reporter.js';
import { ffmpegTool } from './tool.js';

export type { CommandProgress };

export interface FfmpegOptions extends CommandOptions {
  /** Called as often as `-stats_period` says, and once at the end. */
  onProgress?: ((progress: CommandProgress) => void) | undefined;
}

/** Runs an ffmpeg command line in this process. It never asks before replacing a file: pass `-y`. */
export async function ffmpeg(args: readonly string[], options: FfmpegOptions = {}): Promise<CommandResult> {
  const onProgress = options?.onProgress;
  if (onProgress !== undefined && typeof onProgress !== 'function')
    throw invalidArgument('onProgress', 'a function', onProgress);
  return runInProcess(ffmpegTool(onProgress), args, options, ['onProgress']);
}
