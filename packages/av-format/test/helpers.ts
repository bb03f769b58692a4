import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { openInput } from 'av-format';
import { frameNumber } from 'test-support';
import { onTestFinished } from 'vitest';

export async function collect(items, map = (item) => item) {
  const all = [];
  for await (const item of items) all.push(await map(item));
  return all;
}

export const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

/** Which frame of a numbered fixture this is. */
export const numberOf = (frame) => frameNumber(frame.planes[0].data[0]);

export const md5 = (bytes) => createHash('md5').update(bytes).digest('hex');

export const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

export async function frameNumbers(source, options) {
  await using input = await openInput(source, options);
  return await collect(input.decode('video'), numberOf);
}

/** The same order on every run. */
export function shuffled(items) {
  return items
    .map((item, index) => [md5(String(index)), item])
    .sort()
    .map(([, item]) => item);
}

/** Copies every stream. */
export async function remux(source, output) {
  await using input = await openInput(source);
  for (const stream of input.streams) output.addStream(stream);
  await output.mux(input.demux());
  return await output.finish();
}

/** A server on loopback that lasts as long as the test. */
export async function serve(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return new URL(`http://127.0.0.1:${server.address().port}/`);
}
