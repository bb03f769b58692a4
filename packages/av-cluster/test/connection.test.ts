import { once } from 'node:events';
import { copyFile, cp, mkdir, readFile, symlink } from 'node:fs/promises';
import net from 'node:net';
import path from 'node:path';
import { inspect } from 'node:util';
import { openQueue, startWorker } from 'av-cluster';
import { fixture, root, run, runScript, tempFolder } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { freePort, startRedis } from './servers.js';
import { expectEveryFrameOnce, startAv } from './support.js';

const SECRET = 'pa/ss#w0rd';
const withSecret = (scheme, port) => `${scheme}://:${encodeURIComponent(SECRET)}@127.0.0.1:${port}`;
const failureOf = (promise) => promise.then(expect.unreachable, (error) => error);
const expectNoSecret = (value) => expect(inspect(value, { depth: 9, maxStringLength: null })).not.toContain('w0rd');

async function ownRedis(settings) {
  const redis = await startRedis(settings);
  onTestFinished(redis.stop);
  return redis;
}

test('an unreachable Redis is an error that names it', async () => {
  const port = await freePort();
  const url = withSecret('redis', port);
  for (const args of [['worker'], ['convert', 'in.mp4', 'out.mp4', '--chunks', '2'], ['attach', 'a-1']]) {
    const { status, printed } = await startAv([...args, '--queue', url], { cwd: tempFolder() }).ended;
    expect([status, printed]).toEqual([1, expect.stringContaining(`Cannot reach Redis at 127.0.0.1:${port}`)]);
    expectNoSecret(printed);
  }
});

test('a server that accepts and says nothing is given up on', async () => {
  const server = net.createServer((socket) => socket.on('error', () => {}).resume()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  await expect(openQueue(`redis://127.0.0.1:${server.address().port}`)).rejects.toThrow('did not answer');
});

test('a URL that cannot be used is refused without being repeated', async () => {
  const host = `127.0.0.1:${await freePort()}`;
  for (const url of [`redis://:${SECRET}@${host}`, `http://:w0rd@${host}`, `redis://${host}?password=w0rd`, 'w0rd']) {
    const error = await failureOf(openQueue(url));
    expect(error.code).toBe('invalid-argument');
    expectNoSecret(error);
  }
});

test('a password and TLS work, and the password is neither printed nor stored', async () => {
  const cwd = tempFolder();
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => path.join(cwd, name));
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test';
  await run('openssl', [...request.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1', '-keyout', key, '-out', cert]);
  const tls = ['--tls-cert-file', cert, '--tls-key-file', key, '--tls-auth-clients', 'no'];
  const stored = ['--dir', cwd, '--appendonly', 'yes', '--appendfsync', 'always'];
  const { port } = await ownRedis((at) => [
    '--port',
    '0',
    '--tls-port',
    `${at}`,
    ...tls,
    ...stored,
    '--requirepass',
    SECRET,
  ]);
  const [bare, full] = [`rediss://127.0.0.1:${port}`, withSecret('rediss', port)];

  const trusting = { tls: { ca: await readFile(cert) } };
  for (const [opening, message] of [
    [() => openQueue(bare, trusting), 'needs a password'],
    [() => startWorker(bare, { ...trusting, password: 'other-w0rd' }), 'refused the user name or password'],
    [() => openQueue(full), 'certificate'],
    [() => openQueue(withSecret('redis', port)), 'rediss://'],
  ]) {
    const error = await failureOf(opening());
    expect(error.message).toContain(message);
    expectNoSecret(error);
  }

  await copyFile(await fixture('id.mp4'), path.join(cwd, 'in.mp4'));
  const env = { NODE_EXTRA_CA_CERTS: cert };
  const worker = startAv(['worker', '--queue', bare], { cwd, env: { ...env, AV_QUEUE_PASSWORD: SECRET } });
  const submitted = await startAv(['convert', 'in.mp4', 'out.mkv', '--queue', full], { cwd, env }).ended;
  expect(submitted).toMatchObject({ status: 0, printed: expect.stringContaining('Wrote out.mkv') });
  await expectEveryFrameOnce(path.join(cwd, 'out.mkv'));
  worker.child.kill('SIGTERM');
  const { stdout: everything } = await run('grep', ['-rah', '', path.join(cwd, 'appendonlydir')]);
  expect(everything).toContain('out.mkv');
  expectNoSecret([submitted, await worker.ended, everything]);
});

test('a script ends by itself once it has closed its queue and worker, even if Redis has gone', async () => {
  const redis = await ownRedis();
  const cwd = tempFolder();
  await copyFile(await fixture('id.mp4'), path.join(cwd, 'in.mp4'));
  const script = `
    import { execFileSync } from 'node:child_process';
    import { openQueue, startWorker } from 'av-cluster';
    const [url, port] = process.argv.slice(2);
    let noticed;
    const away = new Promise((resolve) => (noticed = resolve));
    await using queue = await openQueue(url);
    await using worker = await startWorker(url, { onEvent: ({ type }) => type === 'warning' && noticed() });
    console.log((await queue.attach(await queue.convert('in.mp4', 'out.mkv'))).files.length);
    execFileSync('redis-cli', ['-h', '127.0.0.1', '-p', port, 'shutdown']);
    await away;`;
  expect(await runScript(script, { cwd, args: [redis.url, `${redis.port}`] })).toMatchObject({
    status: 0,
    stdout: '1\n',
    stderr: '',
  });
});

test('without av-cluster, av says what to install', async () => {
  const [cli, copy] = [path.join(root, 'packages/av-cli'), tempFolder()];
  for (const name of ['bin', 'dist', 'package.json'])
    await cp(`${cli}/${name}`, `${copy}/${name}`, { recursive: true });
  await mkdir(`${copy}/node_modules`);
  for (const name of Object.keys(JSON.parse(await readFile(`${cli}/package.json`, 'utf8')).dependencies)) {
    await symlink(`${cli}/node_modules/${name}`, `${copy}/node_modules/${name}`);
  }
  const args = [`${copy}/bin/av.js`, 'worker', '--queue', `redis://127.0.0.1:${await freePort()}`];
  expect((await run(process.execPath, args, { env: { NODE_PATH: '' } })).stderr).toContain('npm install av-cluster');
});
