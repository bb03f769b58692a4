/**
 * What the everyday functions share. Each is `startJob(options, ownKeys, async (scope) => …)`: it opens its sources and
 * prepares its destinations through the scope, tells `scope.report` what it decides, has `scope.run` run its plans, and
 * returns `scope.result(written)`.
 */
export { chooseEncoder, type EncodingSettings, findEncoderFor, planEncoder } from './encoders.js';
export type { JobOptions, ReadOptions } from './options.js';
export { onFile, pathOf } from './paths.js';
export type { Reason } from './reasons.js';
export type { JobResult, Report } from './result.js';
export { type JobScope, startJob } from './scope.js';
