export type { Job, Progress } from './job/job.js';
export type { Plan } from './plan/plan.js';
export { type PlanResult, type RunPlanOptions, runPlan, type WrittenOutput } from './plan/run-plan.js';
export type { EncodingSettings, Quality, Speed } from './shared/encoders.js';
export type { JobOptions, ReadOptions, SourceSettings } from './shared/options.js';
export type { Reason } from './shared/reasons.js';
export type { JobResult, Note, StreamAction, StreamOutcome } from './shared/result.js';
