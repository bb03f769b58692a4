interface AboutTask {
  /** The job's id. */
  readonly job: string;
  /** Which part of it: `convert`, `package`, `join`, or a chunk's own name. */
  readonly task: string;
}

/** What a worker has to say. None of it holds a secret. */
export type WorkerEvent =
  | (AboutTask & { readonly type: 'started' })
  | (AboutTask & { readonly type: 'finished'; readonly seconds: number })
  /** It was given up: the job was cancelled or has failed elsewhere, or another worker will do it. */
  | (AboutTask & { readonly type: 'dropped'; readonly message: string })
  | (AboutTask & { readonly type: 'failed'; readonly message: string; readonly willRetry: boolean })
  | { readonly type: 'warning'; readonly message: string };
