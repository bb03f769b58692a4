import { constants } from 'node:os';
import type { WorkerEvent, WorkerOptions } from 'av-cluster';
import type { Command } from 'commander';
import { addExamples } from '../job.js';
import { loadCluster, placeOf, QUEUE_HELP, queueOptions } from '../queue.js';
import { printable } from '../terminal.js';
import { integer } from '../values.js';

interface Flags extends Pick<WorkerOptions, 'concurrency' | 'threads' | 'lockTimeout'> {
  queue: string;
  root?: (string | URL)[];
  json?: boolean;
  quiet?: boolean;
}

type News = WorkerEvent | { type: 'ready' | 'draining' };

/** How long a worker that must end now tries to hand its tasks back. */
const HAND_BACK_MS = 5000;

export function define(command: Command): void {
  const roots = (text: string, earlier: (string | URL)[] = []) => [...earlier, placeOf(text)];
  command
    .description(
      'Do the jobs in a queue. SIGTERM or Ctrl-C lets it finish what it has begun; a second hands that back.',
    )
    .requiredOption('--queue <url>', QUEUE_HELP)
    .option(
      '--root <folder>',
      'where jobs may read and write, or s3://bucket/prefix; repeatable (default: here)',
      roots,
    )
    .option('--concurrency <count>', 'how many tasks to run at once (default: 1)', integer)
    .option('--threads <count>', 'for each codec and filter graph of a chunk (default: all cores)', integer)
    .option('--lock-timeout <time>', 'how long it may be silent before its task goes to another (default: 30)')
    .option('--json', 'print each event as a line of JSON')
    .option('-q, --quiet', 'print only failures and warnings')
    .action(run);
  addExamples(command, [
    'av worker --queue redis://queue.internal --root /mnt/media',
    'av worker --queue rediss://queue.internal:6380 --root s3://films --concurrency 8 --threads 1',
  ]);
}

function describe(news: News): string {
  switch (news.type) {
    case 'ready':
      return 'Ready for jobs';
    case 'draining':
      return 'Finishing what is under way. Another signal hands it back';
    case 'warning':
      return `warning: ${news.message}`;
    case 'started':
      return `${news.job} ${news.task}: started`;
    case 'finished':
      return `${news.job} ${news.task}: finished in ${news.seconds.toFixed(1)} s`;
    case 'dropped':
      return `${news.job} ${news.task}: dropped. ${news.message}`;
    case 'failed':
      return `${news.job} ${news.task}: failed${news.willRetry ? ', and will be tried again' : ''}. ${news.message}`;
  }
}

async function run({ queue, root: roots, json, quiet, ...settings }: Flags): Promise<void> {
  const onEvent = (news: News) => {
    if (quiet && !['failed', 'warning'].includes(news.type)) return;
    if (json) process.stdout.write(`${printable(JSON.stringify(news))}\n`);
    else process.stderr.write(`${printable(describe(news))}\n`);
  };
  const controller = new AbortController();
  const asked = new Promise<void>((drain) => {
    let isDraining = false;
    const onSignal = (signal: 'SIGINT' | 'SIGTERM') => {
      if (isDraining) {
        process.exitCode = 128 + constants.signals[signal];
        controller.abort();
        setTimeout(() => process.exit(), HAND_BACK_MS);
      }
      isDraining = true;
      drain();
    };
    process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  });
  const { startWorker } = await loadCluster();
  const worker = await startWorker(queue, {
    ...queueOptions(),
    ...settings,
    roots,
    onEvent,
    signal: controller.signal,
  });
  onEvent({ type: 'ready' });
  await asked;
  const closed = worker.close();
  onEvent({ type: 'draining' });
  await closed;
}
