import { existsSync, readdirSync, readlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Longer than the addon keeps an idle thread. */
const REST_MS = 2500;

const count = (what) => readdirSync(`/proc/self/${what}`).length;

/** The listing's own descriptor is closed by the time that it is looked at. */
const openFiles = () =>
  readdirSync('/proc/self/fd')
    .map((number) => `/proc/self/fd/${number}`)
    .filter(existsSync)
    .map((link) => readlinkSync(link));

/** What the process holds once its idle threads have ended. */
export async function restingLevel() {
  let threads;
  do {
    threads = count('task');
    await sleep(REST_MS);
  } while (count('task') < threads);
  // Counted first: every case closes what it opens, so none of these may need the collector.
  const files = openFiles();
  // Buffers are freed only by the collection after the one that finds them.
  for (let round = 0; round < 3; round++) await sleep(100, gc());
  return { threads, files, descriptors: files.length, megabytes: process.memoryUsage.rss() / 1e6 };
}
