import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { root } from '../build/paths.mjs';

const file = path.join(root, 'target/setup.pid');

function ownerIsGone() {
  try {
    const pid = Number(readFileSync(file, 'utf8'));
    if (pid) process.kill(pid, 0);
    return pid === process.pid;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}

/** One set-up at a time, since both ends of `npm start … | npm start …` run it. */
export async function alone(work) {
  mkdirSync(path.dirname(file), { recursive: true });
  for (;;) {
    try {
      writeFileSync(file, `${process.pid}`, { flag: 'wx' });
      break;
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
      if (ownerIsGone()) rmSync(file, { force: true });
      else await setTimeout(50);
    }
  }
  try {
    work();
  } finally {
    rmSync(file, { force: true });
  }
}
