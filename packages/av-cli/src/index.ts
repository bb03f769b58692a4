export { CommandError, type CommandOptions, type CommandResult } from './common/index.js';
export { ffprobe } from './ffprobe/index.js';
