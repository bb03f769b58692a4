export { type FixtureName, fixture } from './fixtures/cache.js';
export { frameNumber } from './fixtures/signals.js';
export { ffmpeg, ffmpegMajor, ffprobe } from './oracle.js';
export { commandPath, mediaFiles, mediaFolder, root, tempFolder } from './paths.js';
export { type Outcome, type RunOptions, run, runScript } from './process.js';
export { collect, largestDifference } from './sequences.js';
export { survives } from './survival.js';
