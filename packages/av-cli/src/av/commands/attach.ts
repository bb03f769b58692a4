import type { Command } from 'commander';
import { addExamples, isInterrupted, type JobFlags, printResult } from '../job.js';
import { leftRunning, QUEUE_HELP, watchQueued, withQueue } from '../queue.js';

export function define(command: Command): void {
  command
    .description("Show a queued job's progress, and then its result. Ctrl-C leaves it running.")
    .argument('<id>', 'as printed when the job was queued')
    .requiredOption('--queue <url>', QUEUE_HELP)
    .option('--json', 'print the result as JSON')
    .option('-q, --quiet', 'print only errors')
    .action(async (id: string, flags: JobFlags & { queue: string }) => {
      try {
        printResult(flags, await withQueue(flags.queue, (queue) => watchQueued(queue, id, flags)));
      } catch (thrown) {
        throw isInterrupted ? leftRunning([id]) : thrown;
      }
    });
  addExamples(command, ['av attach mk3f9x2a-4be1c07d55 --queue redis://queue.internal']);
}
