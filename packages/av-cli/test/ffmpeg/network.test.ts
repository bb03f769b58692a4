import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { buffer, text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fixture, ffmpeg as oracle } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { freePort, ours, summary } from './support.js';

async function serve(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** A listener takes a moment to be ready, and says nothing when it is. */
async function onceListening(connect) {
  for (let tries = 0; ; tries++) {
    try {
      return await connect();
    } catch (error) {
      if (tries > 200 || !/refused/i.test(error.message)) throw error;
      await sleep(50);
    }
  }
}

const videoPackets = async (file) => (await summary(file)).streams[0].packets;

test('http: reads with headers, and posts the output and the progress', async () => {
  const source = readFileSync(await fixture('late.ts'));
  const posts = { '/upload': resolvers(), '/progress': resolvers() };
  let token: unknown;
  const base = await serve(async (request, response) => {
    if (request.method === 'GET') token = request.headers['x-token'];
    else posts[request.url].resolve(await (request.url === '/upload' ? buffer : text)(request));
    response.end(request.method === 'GET' ? source : undefined);
  });
  const { file } = await ours(
    `-progress ${base}/progress -headers X-Token:secret\r\n -i ${base}/in.ts -c copy -f nut ${base}/upload`,
  );
  writeFileSync(file('received.nut'), await posts['/upload'].promise);
  expect(token).toBe('secret');
  expect(await videoPackets(file('received.nut'))).toBe(100);
  expect(await posts['/progress'].promise).toMatch(/progress=end\n$/);
});

function resolvers() {
  const pair = {};
  pair.promise = new Promise((resolve) => Object.assign(pair, { resolve }));
  return pair;
}

test.each([
  ['tcp', 'mpegts', ''],
  ['rtmp', 'flv', '/live/key'],
])('%s: one command sends to another', async (protocol, format, path) => {
  const url = `${protocol}://127.0.0.1:${await freePort()}${path}`;
  const receiving = ours(`-listen 1 -i ${url} -c copy %out.mkv`);
  // Closing with replies unread resets the connection, so the sender must not finish far ahead.
  await onceListening(() => ours(`-readrate 4 -i @id.mp4 -map 0:v -c copy -f ${format} ${url}`));
  expect(await videoPackets((await receiving).file('out.mkv'))).toBe(100);
});

test('udp: sends a transport stream in datagrams', async () => {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  onTestFinished(() => void socket.close());
  await once(socket, 'listening');
  const datagrams = [];
  socket.on('message', (datagram) => datagrams.push(datagram));
  const { file } = await ours(`-i @up.mp4 -c copy -f mpegts udp://127.0.0.1:${socket.address().port}?pkt_size=1316`);
  await ours('-i @up.mp4 -c copy %local.ts', {}, file(''));
  await expect.poll(() => Buffer.concat(datagrams).equals(readFileSync(file('local.ts')))).toBe(true);
});

test.each(['udp', 'rtp'])('%s: receives a live stream', async (protocol) => {
  const url = `${protocol}://127.0.0.1:${await freePort()}`;
  const format = protocol === 'udp' ? 'mpegts' : 'rtp_mpegts';
  const controller = new AbortController();
  const sending = ours(`-re -stream_loop -1 -i @id.mp4 -an -c copy -f ${format} ${url}`, {
    signal: controller.signal,
  }).catch(() => {});
  const { file } = await ours(
    `-analyzeduration 1500000 -localaddr 127.0.0.1 -i ${url} -frames:v 10 -c:v ffv1 %out.mkv`,
  ).finally(() => controller.abort());
  await sending;
  expect(await videoPackets(file('out.mkv'))).toBe(10);
});

test('rtp: describes its outputs as ffmpeg does', async () => {
  const [first, second] = [await freePort(), await freePort()];
  const line = `-i @id.mp4 -t 0.2 -map 0:v -c copy -f rtp rtp://127.0.0.1:${first} -t 0.2 -map 0:a -c copy -f rtp rtp://127.0.0.1:${second}`;
  const expected = await oracle(line.replace('@id.mp4', await fixture('id.mp4')).split(' '));
  expect((await ours(line)).stdout).toBe(expected.toString());
});

test('x11grab: records a screen', async () => {
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '128x96x24', '-wr'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  onTestFinished(() => void server.kill());
  const display = String((await once(server.stdout, 'data'))[0]).trim();
  const { file } = await ours(
    `-f x11grab -draw_mouse 0 -s 64x48 -r 10 -i :${display} -frames:v 3 -pix_fmt gray -f rawvideo %out.raw`,
  );
  expect(readFileSync(file('out.raw'))).toEqual(Buffer.alloc(3 * 64 * 48, 255));
});
