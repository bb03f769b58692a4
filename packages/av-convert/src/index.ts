export type { Job, Progress } from './job/job.js';
export type { Plan } from './plan/plan.js';
export { type PlanResult, type RunPlanOptions, runPlan, type WrittenOutput } from './plan/run-plan.js';
