import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { say } from '../build/shell.mjs';

/** Far above what any case takes, also on a loaded machine. */
const HANG_SECONDS = 120;

/** Runs the cases in a child process, so that a crash or a hang can be reported with the cases that were running. */
export async function supervise(settings) {
  const results = { phases: [], levels: [], faults: [] };
  const running = new Map();
  const temporary = path.join(settings.folder, 'tmp');
  mkdirSync(temporary);
  const child = fork(new URL('subject.mjs', import.meta.url), [JSON.stringify(settings)], {
    execArgv: ['--expose-gc'],
    env: { ...process.env, TMPDIR: temporary },
    stdio: ['ignore', 2, 2, 'ipc'],
  });
  let lastHeard = performance.now();
  child.on('message', ({ started, ended, fault, phase, level }) => {
    lastHeard = performance.now();
    if (started) running.set(started, lastHeard);
    if (ended) running.delete(ended);
    if (fault) results.faults.push({ kind: 'wrong', message: fault });
    if (level) results.levels.push(level);
    if (phase) results.phases.push(phase);
    if (phase) say(`${phase.name}: ${phase.seconds.toFixed(0)} s`);
  });
  const watch = setInterval(() => {
    const [name, since] = running.entries().next().value ?? ['The process', lastHeard];
    if (child.killed || performance.now() - since < HANG_SECONDS * 1000) return;
    results.faults.push({ kind: 'hang', message: `${name} did not end within ${HANG_SECONDS} s` });
    child.kill('SIGKILL');
  }, 1000);
  const [status, signal] = await once(child, 'close');
  clearInterval(watch);
  if (status !== 0 && !child.killed) {
    const during = running.size > 0 ? ` during ${[...running.keys()].join('; ')}` : '';
    results.faults.push({ kind: 'crash', message: `The process ended with ${signal ?? `status ${status}`}${during}` });
  }
  return results;
}
