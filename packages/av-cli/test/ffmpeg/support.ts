import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import path from 'node:path';
import { commandPath, ffprobe, fixture, ffmpeg as oracle, tempFolder } from 'test-support';
import { ffmpeg } from '../../src/index.js';

/** A command line as words. `@name` is a fixture, and `%name` a file in `folder`. */
export function words(line, folder = '') {
  return Promise.all(
    line.split(' ').map((word) => {
      if (word.startsWith('@')) return fixture(word.slice(1));
      return word.startsWith('%') ? path.join(folder, word.slice(1)) : word;
    }),
  );
}

/** Runs a line in this process, in a new folder. `file(name)` is the path of `%name`. */
export async function ours(line, options = {}, folder = tempFolder()) {
  const result = await ffmpeg(await words(line, folder), options);
  return { stdout: result.stdout, stderr: result.stderr, folder, file: (name) => path.join(folder, name) };
}

/** What ours and FFmpeg's own tool print for a line that writes to standard output. */
export async function both(line) {
  const args = await words(line);
  const [mine, theirs] = await Promise.all([ffmpeg(args), oracle(args)]);
  return { mine: mine.stdout, theirs: theirs.toString() };
}

/** Each stream's type, codec, packet count and duration. */
export async function summary(file) {
  const { streams, format } = await ffprobe(file, ['-count_packets', '-show_streams', '-show_format']);
  return { format, streams: streams.map((stream) => ({ ...stream, packets: Number(stream.nb_read_packets) })) };
}

/** Starts the real command. `printed(pattern)` resolves once its log matches. */
export function start(args, options = {}) {
  const child = spawn(commandPath('av-ffmpeg'), args, options);
  let log = '';
  child.stderr.on('data', (chunk) => {
    log += chunk;
  });
  const ended = once(child, 'close').then(([status]) => ({ status, log }));
  const printed = async (pattern) => {
    while (!pattern.test(log)) {
      if (await Promise.race([once(child.stderr, 'data').then(() => false), ended]))
        throw new Error(`It ended without printing ${pattern}:\n${log}`);
    }
  };
  return { child, ended, printed };
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
