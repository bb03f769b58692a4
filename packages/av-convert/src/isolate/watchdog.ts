// A thread of the child that ends it when it holds too much memory or has lost its parent, whatever the others do.
// It watches resident memory: an rlimit would also count the stacks that codecs reserve for each core and never use.

import { writeSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { GRACE_MS, OVER_MEMORY } from './protocol.js';

export interface WatchdogData {
  /** One shared number: the cap in KiB, or 0 between jobs. */
  cap: BigInt64Array;
  parent: number;
}

const INTERVAL_MS = 10;

const { cap, parent } = workerData as WatchdogData;
let orphanedAt: number | undefined;

parentPort?.postMessage('watching');
for (;;) {
  Atomics.wait(cap, 0, 0n);
  const kibibytes = Atomics.load(cap, 0);
  if (kibibytes > 0n && process.memoryUsage.rss() / 1024 > kibibytes) {
    try {
      writeSync(2, `\n${OVER_MEMORY}\n`);
    } finally {
      process.kill(process.pid, 'SIGKILL');
    }
  }
  if (process.ppid !== parent) orphanedAt ??= performance.now();
  if (orphanedAt !== undefined && performance.now() - orphanedAt > GRACE_MS) process.kill(process.pid, 'SIGKILL');
  Atomics.wait(cap, 0, kibibytes, INTERVAL_MS);
}
