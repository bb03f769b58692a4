import { readdirSync, readFileSync } from 'node:fs';
import type { Job } from 'av-convert';
import { vi } from 'vitest';

export const ENDLESS = { device: 'lavfi', name: 'testsrc=size=64x48:rate=25' } as const;

function read(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** The living job processes that a process has started. */
export function jobProcesses(parent = process.pid): number[] {
  const threads = readdirSync(`/proc/${parent}/task`);
  const children = threads.flatMap((thread) => read(`/proc/${parent}/task/${thread}/children`).split(' '));
  return children.filter((pid) => pid && read(`/proc/${pid}/cmdline`).includes('isolated-job')).map(Number);
}

export function signalJobProcesses(signal: NodeJS.Signals): void {
  for (const pid of jobProcesses()) process.kill(pid, signal);
}

export function isRunning(pid: number): boolean {
  return /^State:\s+[^ZX\s]/m.test(read(`/proc/${pid}/status`));
}

export async function until(isMet: () => unknown): Promise<void> {
  await vi.waitUntil(isMet, { timeout: 150_000, interval: 20 });
}

export async function untilWriting(job: Job<unknown>): Promise<void> {
  for await (const { time } of job) if (time > 0) return;
}
