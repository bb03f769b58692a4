import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { transform } from 'esbuild';
import { root } from './paths.js';

export interface RunOptions {
  cwd?: string;
  /** Added to this process's environment. */
  env?: Record<string, string | undefined>;
  /** Written to standard input, which is then closed. */
  input?: string | Uint8Array;
  /** Milliseconds until the process is killed and the call rejects. It only catches hangs. */
  deadline?: number;
}

export interface Outcome {
  status: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stdoutBytes: Buffer;
  stderr: string;
}

/** Runs a program to its end. A failing exit is an outcome; only a missed deadline or a failed start rejects. */
export function run(program: string, args: string[], options: RunOptions = {}): Promise<Outcome> {
  const { cwd, env, input, deadline = 150_000 } = options;
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    const timer = setTimeout(() => {
      child.kill('SIGKILL');
      reject(new Error(`${program} did not end within ${deadline} ms:\n${Buffer.concat(stderr)}`));
    }, deadline);
    child.stdout.on('data', (chunk) => stdout.push(chunk));
    child.stderr.on('data', (chunk) => stderr.push(chunk));
    // A program need not read all of its input.
    child.stdin.on('error', () => {});
    child.stdin.end(input);
    child.on('error', reject);
    child.on('close', (status, signal) => {
      clearTimeout(timer);
      const stdoutBytes = Buffer.concat(stdout);
      resolve({
        status,
        signal,
        stdoutBytes,
        stdout: stdoutBytes.toString(),
        stderr: Buffer.concat(stderr).toString(),
      });
    });
  });
}

/**
 * Runs TypeScript source as an ES module in a Node process of its own. It may use `await using`, and import any
 * workspace package by name, which loads that package's dist/. `args` start at `process.argv[2]`.
 */
export async function runScript(
  source: string,
  options: RunOptions & { args?: string[]; nodeArgs?: string[] } = {},
): Promise<Outcome> {
  const folder = path.join(root, 'node_modules/.cache/scripts', randomUUID());
  mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
  try {
    for (const name of readdirSync(path.join(root, 'packages'))) {
      const target = path.join(root, 'packages', name);
      if (existsSync(path.join(target, 'dist')))
        symlinkSync(target, path.join(folder, 'node_modules', name), 'junction');
    }
    const script = path.join(folder, 'script.mjs');
    writeFileSync(script, (await transform(source, { loader: 'ts', target: 'node20', format: 'esm' })).code);
    return await run(process.execPath, [...(options.nodeArgs ?? []), script, ...(options.args ?? [])], options);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
