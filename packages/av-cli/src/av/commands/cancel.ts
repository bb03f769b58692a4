import { createError } from 'av-convert/internal';
import type { Command } from 'commander';
import { addExamples } from '../job.js';
import { QUEUE_HELP, withQueue } from '../queue.js';
import { toJson } from '../terminal.js';

export function define(command: Command): void {
  command
    .description('End a queued job, so that it writes nothing.')
    .argument('<id>', 'as printed when the job was queued')
    .requiredOption('--queue <url>', QUEUE_HELP)
    .option('--json', 'print the result as JSON')
    .action(async (id: string, flags: { queue: string; json?: boolean }) => {
      if (!(await withQueue(flags.queue, (queue) => queue.cancel(id)))) {
        throw createError('invalid-state', `Job ${id} has ended or is about to. av attach tells how`);
      }
      process.stdout.write(flags.json ? toJson({ id, cancelled: true }) : `Cancelled job ${id}\n`);
    });
  addExamples(command, ['av cancel mk3f9x2a-4be1c07d55 --queue redis://queue.internal']);
}
