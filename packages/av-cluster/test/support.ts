import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { copyFile } from 'node:fs/promises';
import path from 'node:path';
import { openQueue, startWorker } from 'av-cluster';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { commandPath, fixture, tempFolder } from 'test-support';
import { expect, onTestFinished } from 'vitest';
import { decodingErrors, frameNumbers } from '../../av-convert/test/inspect.js';

export async function expectEveryFrameOnce(file) {
  expect(await frameNumbers(file)).toEqual(Array.from({ length: 100 }, (_, frame) => frame));
  expect(await decodingErrors(file)).toBe('');
}

/** A list that can be waited on. */
function eventLog() {
  const [events, changes] = [[], new EventEmitter()];
  return {
    events,
    add(event) {
      events.push(event);
      changes.emit('change');
    },
    async until(isWanted) {
      while (!events.some(isWanted)) await once(changes, 'change');
      return events.find(isWanted);
    },
  };
}

/** A queue of its own on a Redis, a shared folder with some fixtures, and workers in this process. */
export async function workplace(redis, fixtures = [], options = {}) {
  const name = randomUUID();
  const url = `${redis.url}?name=${name}`;
  const folder = tempFolder();
  const at = (file) => path.join(folder, file);
  for (const file of fixtures) await copyFile(await fixture(file), at(file));
  const queue = await openQueue(url, options);
  const client = new Redis(redis.url, { maxRetriesPerRequest: null });
  const raw = new Queue(name, { connection: client });
  onTestFinished(async () => {
    await Promise.all([queue.close(), raw.close()]);
    client.disconnect();
  });
  const log = eventLog();
  const addWorker = async (settings) => {
    const ending = new AbortController();
    const own = { roots: [folder], onEvent: log.add, signal: ending.signal };
    const worker = await startWorker(url, { ...options, ...own, ...settings });
    onTestFinished(() => {
      ending.abort();
      return worker.close();
    });
    return worker;
  };
  const converted = async (input, output, settings) =>
    await queue.attach(await queue.convert(at(input), at(output), settings));
  return { url, folder, at, queue, raw, client, addWorker, converted, ...log };
}

/** `av` as a process that is killed when the test ends. Its events are its lines, parsed where they are JSON. */
export function startAv(args, { cwd, env } = {}) {
  const child = spawn(process.execPath, [commandPath('av'), ...args], { cwd, env: { ...process.env, ...env } });
  const log = eventLog();
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) {
    let rest = '';
    stream.setEncoding('utf8').on('data', (text) => {
      printed += text;
      const lines = (rest + text).split('\n');
      rest = lines.pop();
      for (const line of lines) log.add(/^\{".*\}$/.test(line) ? JSON.parse(line) : { line });
    });
  }
  const ended = once(child, 'close').then(([status]) => ({ status, printed }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  const until = (isWanted) =>
    Promise.race([log.until(isWanted), ended.then(() => log.events.find(isWanted) ?? expect.fail(printed))]);
  return { child, ended, events: log.events, until };
}

export const ofType = (type) => (event) => event.type === type;
