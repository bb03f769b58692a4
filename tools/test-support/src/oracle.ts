import { execFileSync } from 'node:child_process';
import { type RunOptions, run } from './process.js';

async function succeed(tool: string, args: string[], options?: RunOptions): Promise<Buffer> {
  const { status, stdoutBytes, stderr } = await run(tool, ['-v', 'error', ...args], options);
  if (status !== 0) throw new Error(`${tool} ${args.join(' ')} exited with ${status}:\n${stderr}`);
  return stdoutBytes;
}

/** Runs the `ffmpeg` on PATH, overwriting outputs. Resolves to its standard output, and rejects if it fails. */
export function ffmpeg(args: string[], options?: RunOptions): Promise<Buffer> {
  return succeed('ffmpeg', ['-nostdin', '-y', ...args], options);
}

/** The JSON report of the `ffprobe` on PATH: by default the format, streams and chapters. */
export async function ffprobe(
  file: string,
  args = ['-show_format', '-show_streams', '-show_chapters'],
  // biome-ignore lint/suspicious/noExplicitAny: the report's shape follows from the arguments
): Promise<any> {
  return JSON.parse((await succeed('ffprobe', ['-of', 'json', ...args, '-i', `file:${file}`])).toString());
}

let major: number | undefined;

/** The major version of the `ffmpeg` on PATH, told from libavcodec's since a build may name itself anything. */
export function ffmpegMajor(): number {
  major ??= Number(/libavcodec\s+(\d+)/.exec(execFileSync('ffmpeg', ['-version'], { encoding: 'utf8' }))?.[1]) - 54;
  return major;
}
