import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { output } from '../build/shell.mjs';

/**
 * Runs a command under GNU time, which reads the kernel's own count of peak memory. A command that times its job from
 * the inside leaves that in inside.json, and then has no CPU time to go with it.
 */
export function measureCommand([program, ...args], folder) {
  const report = path.join(folder, 'time.txt');
  const start = performance.now();
  output('/usr/bin/time', ['--output', report, '--format', '%U %S %M', program, ...args], { cwd: folder });
  const wall = (performance.now() - start) / 1000;
  const [user, system, kibibytes] = readFileSync(report, 'utf8').split(' ').map(Number);
  const whole = { wall, cpu: user + system, megabytes: (kibibytes * 1024) / 1e6 };
  const inside = path.join(folder, 'inside.json');
  if (!existsSync(inside)) return whole;
  const measured = { ...whole, cpu: Number.NaN, ...JSON.parse(readFileSync(inside, 'utf8')) };
  rmSync(inside);
  return measured;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Median times and the highest peak of memory. */
export function summarise(samples) {
  const walls = samples.map(({ wall }) => wall);
  return {
    wall: median(walls),
    fastest: Math.min(...walls),
    slowest: Math.max(...walls),
    cpu: median(samples.map(({ cpu }) => cpu)),
    megabytes: Math.max(...samples.map(({ megabytes }) => megabytes)),
  };
}

/** Measures the commands in turn, reversing the order each round so that a drifting machine favours none. */
export function measureInTurn(commands, { runs, folder }) {
  const names = Object.keys(commands);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < runs; round++) {
    for (const name of round % 2 ? names.toReversed() : names)
      samples[name].push(measureCommand(commands[name], folder));
  }
  return Object.fromEntries(names.map((name) => [name, summarise(samples[name])]));
}
