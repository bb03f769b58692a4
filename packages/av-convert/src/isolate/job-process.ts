// One child process, which runs one job at a time.

import { type ChildProcess, fork } from 'node:child_process';
import { createRequire } from 'node:module';
import type { Socket } from 'node:net';
import { dirname, join } from 'node:path';
import { createError } from 'av-util/internal';
import { LastWords } from './last-words.js';
import type { ToChild, ToParent } from './protocol.js';

export interface Death {
  /** Such as "was ended by SIGSEGV". */
  how: string;
  isOverMemory: boolean;
  /** The end of its standard error. */
  log: readonly string[];
  cause: unknown;
}

export class JobProcess {
  hasWorked = false;
  readonly #child: ChildProcess;
  readonly #words = new LastWords();
  /** Nothing if it holds some of the parent's descriptors, and so serves one job only. */
  readonly #surroundings: string | undefined;
  #onDeath: ((death: Death) => void) | undefined;
  #onMessage: ((message: ToParent) => void) | undefined;
  #isEnding = false;

  constructor(descriptors: ReadonlySet<number>) {
    this.#surroundings = descriptors.size > 0 ? undefined : surroundings();
    const child = start(descriptors);
    this.#child = child;
    let cause: Error | undefined;
    child.on('error', (error) => {
      cause ??= error;
    });
    child.on('message', (message) => this.#onMessage?.(message as ToParent));
    child.stderr?.setEncoding('utf8').on('data', (text) => this.#words.add(text));
    child.on('close', async (code, signal) => {
      const wasWorking = this.#onMessage !== undefined;
      this.#isEnding = true;
      if (wasWorking) await this.#words.removeLeftovers();
      const ended = signal ? `was ended by ${signal}` : `ended with exit code ${code}`;
      const how = child.pid === undefined ? `could not be started: ${cause?.message}` : ended;
      this.#onDeath?.({ how, isOverMemory: this.#words.isOverMemory, log: this.#words.log, cause });
    });
  }

  /** Replaces the earlier listeners. */
  listen(onDeath?: (death: Death) => void, onMessage?: (message: ToParent) => void): void {
    this.#onDeath = onDeath;
    this.#onMessage = onMessage;
  }

  /** Whether it lives, and a process started now would be no different. */
  isReusable(): boolean {
    return !this.#isEnding && this.#child.connected && this.#surroundings === surroundings();
  }

  /** A message that cannot be sent is no error of its own: the process has died, which `listen` reports. */
  send(message: ToChild): void {
    if (this.#child.connected) this.#child.send(message, () => {});
  }

  kill(): void {
    this.#isEnding = true;
    this.#child.kill('SIGKILL');
  }

  /** Ends a process that has no job. Node stays alive for the moment that it takes to collect it. */
  retire(): void {
    this.listen();
    this.keepNodeAlive(true);
    this.kill();
  }

  keepNodeAlive(keeps: boolean): void {
    const child = this.#child;
    for (const handle of [child, child.channel, child.stderr as Socket | null]) handle?.[keeps ? 'ref' : 'unref']();
  }
}

function surroundings(): string {
  return JSON.stringify([process.env, process.geteuid?.(), process.getegid?.()]);
}

function start(descriptors: ReadonlySet<number>): ChildProcess {
  if (descriptors.has(2)) throw createError('unsupported', 'An isolated job cannot write to standard error by name');
  const length = Math.max(2, ...descriptors) + 1;
  const inherited = Array.from({ length }, (_, n) => (n === 2 ? 'pipe' : descriptors.has(n) ? n : 'ignore'));
  try {
    const manifest = createRequire(import.meta.url).resolve('av-convert/package.json');
    return fork(join(dirname(manifest), 'dist', 'isolated-job.js'), [String(process.pid)], {
      stdio: [...inherited, 'ipc'],
      serialization: 'advanced',
      execArgv: [],
      // A debugger's port is taken, and waiting for one would hang the job.
      env: { ...process.env, NODE_OPTIONS: process.env.NODE_OPTIONS?.replace(/(^|\s)--inspect\S*/g, '') },
      // Ctrl-C goes to a whole group, but whether it stops or aborts a job is for the parent to say.
      detached: process.platform !== 'win32',
    });
  } catch (cause) {
    throw createError('crashed', `The job's process could not be started: ${Object(cause).message}`, { cause });
  }
}
