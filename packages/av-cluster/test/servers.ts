// Real servers, each on a loopback port of its own.

import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { GetObjectCommand, ListObjectsV2Command, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import S3rver from 's3rver';
import { tempFolder } from 'test-support';
import { onTestFinished } from 'vitest';

export async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** `settings` are redis-server's arguments for a port. */
export async function startRedis(settings = (port) => ['--port', `${port}`]) {
  const folder = mkdtempSync(path.join(tmpdir(), 'av-redis-'));
  let [port, child] = [await freePort(), undefined];
  const launch = () =>
    new Promise((resolve, reject) => {
      child = spawn('redis-server', ['--bind', '127.0.0.1', '--dir', folder, '--save', '', ...settings(port)]);
      let log = '';
      child.stdout.on('data', (text) => {
        log += text;
        if (log.includes('Ready to accept connections')) resolve(true);
      });
      child.on('error', reject);
      child.on('close', () => (log.includes('already in use') ? resolve(false) : reject(new Error(log))));
    });
  const kill = async () => {
    if (child.kill('SIGKILL')) await once(child, 'close');
  };
  // Another test may have taken the port in the meantime.
  while (!(await launch())) port = await freePort();
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    kill,
    async restart() {
      while (!(await launch()));
    },
    async stop() {
      await kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/**
 * s3rver with the bucket `media`, behind a proxy that lists the requests and can hold reads back. A worker whose read
 * is held stays in the middle of its chunk for as long as a test needs.
 */
export async function startS3() {
  const settings = { address: '127.0.0.1', port: 0, silent: true, configureBuckets: [{ name: 'media' }] };
  const server = new S3rver({ ...settings, directory: tempFolder() });
  const { port } = await server.run();
  const requests = [];
  const changes = new EventEmitter();
  let [allowed, held] = [Infinity, []];
  const proxy = http.createServer((request, response) => {
    const { method, url, headers } = request;
    requests.push({ method, url, range: headers.range });
    const forward = () => {
      const onward = http.request({ host: '127.0.0.1', port, method, path: url, headers, agent: false }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      );
      request.pipe(onward.on('error', () => response.destroy()));
    };
    if (!headers.range || allowed-- > 0) return forward();
    held.push(forward);
    changes.emit('held');
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');

  const credentials = { accessKeyId: 'S3RVER', secretAccessKey: 'S3RVER' };
  const options = { endpoint: `http://127.0.0.1:${proxy.address().port}`, region: 'us-east-1', credentials };
  const direct = { endpoint: `http://127.0.0.1:${port}`, forcePathStyle: true };
  const client = new S3Client({ ...options, ...direct, requestChecksumCalculation: 'WHEN_REQUIRED' });
  onTestFinished(async () => {
    client.destroy();
    proxy.close().closeAllConnections();
    server.httpServer.closeAllConnections();
    await server.close();
  });
  return {
    options,
    env: {
      AWS_ENDPOINT_URL: options.endpoint,
      AWS_ENDPOINT_URL_S3: options.endpoint,
      AWS_REGION: options.region,
      AWS_ACCESS_KEY_ID: credentials.accessKeyId,
      AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
      AWS_PROFILE: undefined,
      AWS_EC2_METADATA_DISABLED: 'true',
    },
    requests,
    put: (Key, Body) => client.send(new PutObjectCommand({ Bucket: 'media', Key, Body })),
    get: async (Key) => (await client.send(new GetObjectCommand({ Bucket: 'media', Key }))).Body.transformToByteArray(),
    keys: async () =>
      ((await client.send(new ListObjectsV2Command({ Bucket: 'media' }))).Contents ?? []).map(({ Key }) => Key),
    holdReadsAfter(count) {
      allowed = count;
    },
    async untilHeld(count) {
      while (held.length < count) await once(changes, 'held');
    },
    release() {
      allowed = Infinity;
      for (const forward of held) forward();
      held = [];
    },
  };
}
