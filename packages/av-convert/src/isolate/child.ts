// The program of a child process: it runs the jobs that its parent sends, one at a time.

import { once } from 'node:events';
import { writeSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { parse } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { LogEntry } from 'av-util';
import { native } from 'av-util/internal';
import type { Job } from '../job/job.js';
import { borrowedDestination, borrowedSource } from './borrowed-streams.js';
import { Courier } from './courier.js';
import { GRACE_MS, JOB_BEGINS, type Outcome, type RunRequest, type ToChild, type ToParent } from './protocol.js';
import type { WatchdogData } from './watchdog.js';

/** Past this, lines are dropped: a parent that is busy must not make the child grow. */
const MOST_UNSENT_LOGS = 10_000;

type Work = Job<unknown> | Promise<unknown>;

const cap = new BigInt64Array(new SharedArrayBuffer(8));
const workerData: WatchdogData = { cap, parent: Number(process.argv[2]) };
const watchdog = new Worker(new URL('./isolated-watchdog.js', import.meta.url), { workerData, env: {} });
const load = (entry: string) => import(new URL(entry, import.meta.url).href);
const [index, internal] = await Promise.all([
  load('./index.js'),
  load('./internal.js'),
  once(watchdog, 'message'),
  // When the machine runs out of memory, Linux should end this process before its parent.
  process.platform === 'linux' && writeFile('/proc/self/oom_score_adj', '1000').catch(() => {}),
]);
const library: Record<string, (...args: unknown[]) => Work> = { ...internal, ...index };

function send(message: ToParent): Promise<void> {
  return new Promise((resolve) => process.send?.(message, () => resolve()));
}

function setCap(bytes: number): void {
  Atomics.store(cap, 0, BigInt(Math.ceil(Math.min(bytes, Number.MAX_SAFE_INTEGER) / 1024)));
  Atomics.notify(cap, 0);
}

/** Counts on across jobs, so that a late reply to an earlier job's call matches nothing. */
let calls = 0;

class Session {
  readonly controller = new AbortController();
  readonly replies = new Map<number, (outcome: Outcome) => void>();
  readonly courier: Courier = new Courier({
    call: (target, args) => this.#call(target, args),
    stream: (direction, functions) => (direction === 'source' ? borrowedSource : borrowedDestination)(functions),
  });
  readonly ended: Promise<void>;
  work: Work | undefined;
  #unsentLogs = 0;
  #isOver = false;

  constructor(request: RunRequest) {
    this.ended = this.#serve(request);
  }

  async #serve(request: RunRequest): Promise<void> {
    writeSync(2, `\n${JOB_BEGINS}\n`);
    void send({ type: 'started' });
    setCap(request.maxMemory);
    const outcome = await this.#run(request).then(
      (result) => ({ hasFailed: false, value: this.courier.pack(result) }),
      (thrown) => ({ hasFailed: true, value: this.courier.packThrown(thrown) }),
    );
    this.#isOver = true;
    setCap(0);
    // A process that waits must not keep a folder in use.
    process.chdir(parse(process.execPath).root);
    await send({ type: 'done', ...outcome, memory: process.memoryUsage.rss() });
  }

  async #run({ name, args: packed, cwd, wantsLogs }: RunRequest): Promise<unknown> {
    process.chdir(cwd);
    native().announceTemporaries();
    const args = this.courier.unpack(packed) as unknown[];
    Object.assign(Object(args.at(-1)), { signal: this.controller.signal, onLog: wantsLogs ? this.#log : undefined });
    const work = library[name]?.(...args);
    this.work = work;
    if (work && 'stop' in work) for await (const progress of work) await send({ type: 'progress', progress });
    return await work;
  }

  async #call(target: number, args: unknown[]): Promise<unknown> {
    if (this.#isOver) return undefined;
    const call = calls++;
    const reply = new Promise<Outcome>((resolve) => this.replies.set(call, resolve));
    void send({ type: 'call', call, target, args: this.courier.pack(args) });
    const { hasFailed, value } = await reply;
    this.replies.delete(call);
    if (hasFailed) throw this.courier.unpack(value);
    return this.courier.unpack(value);
  }

  readonly #log = (entry: LogEntry): void => {
    if (this.#isOver || this.#unsentLogs >= MOST_UNSENT_LOGS) return;
    this.#unsentLogs++;
    void send({ type: 'log', entry }).then(() => this.#unsentLogs--);
  };
}

let session: Session | undefined;

process.on('message', (message: ToChild) => {
  if (message.type === 'run') session = new Session(message);
  else if (message.type === 'reply') session?.replies.get(message.call)?.(message);
  else if (message.type === 'abort') session?.controller.abort(session.courier.unpack(message.reason));
  else if (session?.work && 'stop' in session.work) session.work.stop();
});

/** Aborting removes the job's temporary files, which no parent is left to do. */
async function leave(): Promise<void> {
  const die = () => process.kill(process.pid, 'SIGKILL');
  setTimeout(die, GRACE_MS);
  session?.controller.abort();
  await session?.ended;
  die();
}

if (process.connected) process.on('disconnect', leave);
else await leave();
