export { CommandError, type CommandOptions, type CommandResult } from './common/index.js';
export { type CommandProgress, type FfmpegOptions, ffmpeg } from './ffmpeg/index.js';
export { ffprobe } from './ffprobe/index.js';
