import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readdir, readlink, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { abortable } from 'av-util/internal';
import type { JobScope } from '../shared/scope.js';

const HEARTBEAT_MS = 2000;
/** A claim that nobody has touched for this long is of a run on another machine, or from before a restart, that died. */
const STALE_MS = 20_000;
const CLAIM = /^av-run-(\d+)-[\da-f]{8}-(.*)\.lock$/;

/** The same for all processes that can see each other's ids. Containers may share a host name. */
async function idOfMachine(): Promise<string> {
  const namespace = await readlink('/proc/self/ns/pid').catch(() => '');
  return createHash('sha256').update(`${hostname()} ${namespace}`).digest('hex').slice(0, 16);
}

/**
 * Makes a folder and waits until no other run works in it. Resolves to the function that lets it go, or to nothing if
 * the job is stopped first.
 *
 * Each run first leaves a claim and then looks for others, so two can never both find none. A claim names its process,
 * which lets a run follow one that was killed without waiting for a time-out.
 */
export async function lockFolder(
  scope: JobScope,
  folder: string,
  recursive: boolean,
): Promise<(() => Promise<void>) | undefined> {
  const machine = await idOfMachine();
  const name = `av-run-${process.pid}-${randomUUID().slice(0, 8)}-${machine}.lock`;
  const claim = join(folder, name);
  const watch = new ClaimWatch(folder, machine);
  while (!scope.control.isStopping) {
    await mkdir(folder, { recursive, mode: 0o700 }).catch(unless('EEXIST'));
    // The run before this one removes the folder when it ends.
    const isClaimed = await writeFile(claim, '').then(() => true, unless('ENOENT'));
    if (isClaimed && !(await watch.hasRival(name))) {
      const beat = setInterval(() => utimes(claim, new Date(), new Date()).catch(() => {}), HEARTBEAT_MS).unref();
      return () => {
        clearInterval(beat);
        return rm(claim, { force: true });
      };
    }
    await rm(claim, { force: true });
    await abortable(sleep(100 + Math.random() * 200), scope.life.signal);
  }
  return undefined;
}

const unless = (code: string) => (error: NodeJS.ErrnoException) => {
  if (error.code !== code) throw error;
};

/** Goes by whether a claim changes and not by its age, since the clocks of machines differ. */
class ClaimWatch {
  readonly #folder: string;
  readonly #machine: string;
  readonly #seen = new Map<string, { touched: number; at: number }>();

  constructor(folder: string, machine: string) {
    this.#machine = machine;
    this.#folder = folder;
  }

  /** Also removes the claims of runs that have died. */
  async hasRival(own: string): Promise<boolean> {
    let hasRival = false;
    for (const name of await readdir(this.#folder)) {
      if (name === own || !CLAIM.test(name)) continue;
      if (await this.#isAlive(name)) hasRival = true;
      else await rm(join(this.#folder, name), { force: true });
    }
    return hasRival;
  }

  async #isAlive(name: string): Promise<boolean> {
    const [, pid, machine] = CLAIM.exec(name) ?? [];
    if (machine === this.#machine && !isRunning(Number(pid))) return false;
    const touched = (await stat(join(this.#folder, name)).catch(() => undefined))?.mtimeMs;
    // It has stepped back, and may claim again at any moment.
    if (touched === undefined) return true;
    if (this.#seen.get(name)?.touched !== touched) this.#seen.set(name, { touched, at: performance.now() });
    return performance.now() - (this.#seen.get(name)?.at ?? 0) < STALE_MS;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
