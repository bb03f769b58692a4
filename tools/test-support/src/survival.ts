import { expect } from 'vitest';
import { fixture } from './fixtures/cache.js';
import { tempFolder } from './paths.js';
import { runScript } from './process.js';

const PRELUDE = `
  import assert from 'node:assert/strict';
  import { execFileSync, spawn } from 'node:child_process';
  import { once } from 'node:events';
  import * as fs from 'node:fs';
  import { createServer } from 'node:net';
  import { PassThrough, Readable, Writable } from 'node:stream';
  import { setTimeout as sleep } from 'node:timers/promises';
  import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
  const [clip, fast, tail, short, folder] = process.argv.slice(2);
  const drain = async (items) => { let count = 0; for await (const _ of items) count++; return count; };
  const until = async (isSo) => { while (!(await isSo())) await sleep(10); };
  const count = (what) => fs.readdirSync('/proc/self/' + what).length;
  const startWorker = (data) => new Worker(new URL(import.meta.url), { argv: process.argv.slice(2), workerData: data });
`;

/**
 * Runs a script in a process of its own, which must print only `done`, and end by itself within the deadline. The
 * script has the names of `PRELUDE`. Resolves to its `folder`.
 */
export async function survives(source: string, options: Parameters<typeof runScript>[1] = {}): Promise<string> {
  const folder = tempFolder();
  const files = await Promise.all((['id.mp4', 'fast.mp4', 'tail.mp4', 'short.mp4'] as const).map(fixture));
  const args = [...files, folder];
  const { status, signal, stdout, stderr } = await runScript(PRELUDE + source, { args, ...options });
  expect({ status, signal, stdout, stderr }).toEqual({ status: 0, signal: null, stdout: 'done\n', stderr: '' });
  return folder;
}
