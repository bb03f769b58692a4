// Converts a clip through a queue of its own, with workers that each have one core. Usage: run.mjs WORKERS CLIP OUTPUT
// It times the job from the split to the published file, and adds what each step cost to costs-WORKERS.jsonl.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { openQueue } from '../../../packages/av-cluster/dist/index.js';
import { root } from '../../build/paths.mjs';

const SETTINGS = { chunks: 12, video: { codec: 'libx264', height: 360, speed: 'fast' }, audio: { bitRate: '128k' } };

const [count, clip, output] = process.argv.slice(2);
const children = [];
const now = () => performance.now() / 1000;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Resolves once the program has printed a line that has `ready` in it. */
function start(program, args, ready, onLine = () => {}) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  children.push({ child, closed: once(child, 'close') });
  return new Promise((resolve, reject) => {
    child.on('close', () => reject(new Error(`${program} ended before it was ready`)));
    createInterface(child.stdout).on('line', (line) => (line.includes(ready) ? resolve() : onLine(line)));
  });
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function allowedCores() {
  const [, list] = /Cpus_allowed_list:\s*(.*)/.exec(readFileSync('/proc/self/status', 'utf8'));
  return list.split(',').flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  });
}

/** A job's stages are threads of their own, so only pinning keeps a worker to one core. */
async function startWorker(url, core) {
  const events = [];
  const av = [process.execPath, path.join(root, 'packages/av-cli/bin/av.js')];
  const flags = ['--queue', url, '--root', '.', '--root', path.dirname(clip), '--threads', '1', '--json'];
  const record = (line) => events.push({ ...JSON.parse(line), at: now() });
  await start('taskset', ['--cpu-list', `${core}`, ...av, 'worker', ...flags], '"ready"', record);
  return events;
}

async function timeJob(queue, workers, settings) {
  const started = now();
  const id = await queue.convert(clip, output, { ...SETTINGS, ...settings, overwrite: true });
  const split = now() - started;
  await queue.attach(id);
  const wall = now() - started;
  const finished = workers.flat().filter(({ job, type }) => job === id && type === 'finished');
  const secondsOf = (prefix) => finished.filter(({ task }) => task.startsWith(prefix)).map(({ seconds }) => seconds);
  const lastPiece = Math.max(...finished.filter(({ task }) => task !== 'join').map(({ at }) => at));
  const [video, audio] = [secondsOf('v'), sum(secondsOf('a'))];
  return { wall, split, video: sum(video), chunks: video.length, audio, join: started + wall - lastPiece };
}

try {
  const port = await freePort();
  const persistent = ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', '--appendonly', 'yes'];
  await start('redis-server', persistent, 'Ready to accept connections');
  const url = `redis://127.0.0.1:${port}`;
  const cores = allowedCores();
  const workers = await Promise.all(Array.from({ length: count }, (_, n) => startWorker(url, cores[n % cores.length])));
  const queue = await openQueue(url);
  // Workers in service have their code loaded.
  await timeJob(queue, workers, { to: 0.4, chunks: 2 });
  const costs = await timeJob(queue, workers, {});
  await queue.close();
  writeFileSync('inside.json', JSON.stringify({ wall: costs.wall }));
  appendFileSync(`costs-${count}.jsonl`, `${JSON.stringify(costs)}\n`);
} finally {
  for (const { child, closed } of children.reverse()) {
    child.kill('SIGTERM');
    await closed;
  }
}
