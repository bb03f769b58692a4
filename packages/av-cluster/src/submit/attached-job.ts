import type { Progress } from 'av-convert';
import { Job } from 'av-convert/internal';

/** A job that may have been under way for long, so its speed counts only what is done while it is watched. */
export class AttachedJob<Result> extends Job<Result> {
  override async *[Symbol.asyncIterator](): AsyncGenerator<Progress, void> {
    let first: { time: number; at: number } | undefined;
    for await (const progress of super[Symbol.asyncIterator]()) {
      first ??= { time: progress.time, at: performance.now() };
      const seconds = (performance.now() - first.at) / 1000;
      yield { ...progress, speed: seconds > 0 ? Math.max(0, progress.time - first.time) / seconds : 0 };
    }
  }
}
