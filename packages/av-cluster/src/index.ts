export type { RedisSettings } from './redis/address.js';
export type { S3Settings } from './storage/storage.js';
export {
  type JobQueue,
  openQueue,
  type QueuedConvertOptions,
  type QueuedJob,
  type QueuedPackageOptions,
  type QueueOptions,
  type SubmitOptions,
} from './submit/queue.js';
export type { WorkerEvent } from './worker/events.js';
export { type QueueWorker, startWorker, type WorkerOptions } from './worker/worker.js';
