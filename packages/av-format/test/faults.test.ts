// Each runs in a process of its own, which must end by itself, and cleanly.
import { readdirSync } from 'node:fs';
import { survives as survivesScript } from 'test-support';
import { expect, test } from 'vitest';

const survives = (source, options) =>
  survivesScript(`import { openInput, openOutput } from 'av-format'; ${source}`, options);

test('a source that is destroyed before open, during open or in a read rejects every promise', () =>
  survives(`
    const cause = new Error('connection reset');
    const kinds = {
      node(bytes) {
        const source = new PassThrough().on('error', () => {});
        source.write(bytes);
        return { source, destroy: (error) => source.destroy(error) };
      },
      web(bytes) {
        let controller;
        const source = new ReadableStream({ start: (given) => (controller = given).enqueue(bytes) });
        return { source, destroy: (error) => controller.error(error ?? new Error('gone')) };
      },
    };
    for (const make of Object.values(kinds)) for (const error of [cause, undefined]) {
      const isFailure = (thrown) => thrown.code === 'io' && (!error || thrown.cause === error);
      const head = (file, share) => fs.readFileSync(file).subarray(0, fs.statSync(file).size * share);

      const before = make(head(fast, 1));
      before.destroy(error);
      await assert.rejects(openInput(before.source), isFailure);

      for (const bytes of [head(fast, 0).subarray(0, 0), head(fast, 0.001), head(tail, 0.5)]) {
        const during = make(bytes);
        const opening = openInput(during.source);
        await sleep(30);
        during.destroy(error);
        await assert.rejects(opening, isFailure);
      }

      const midway = make(head(fast, 0.9));
      await using input = await openInput(midway.source);
      const reads = [drain(input.decode('video')), drain(input.demux())].map((it) => assert.rejects(it, isFailure));
      await sleep(30);
      midway.destroy(error);
      await Promise.all(reads);
    }
    console.log('done');
  `));

test('overlapping calls queue, and closed objects throw', () =>
  survives(`
    const input = await openInput(clip);
    const frames = input.decode('video');
    const results = await Promise.all(Array.from({ length: 50 }, () => frames.next()));
    assert.deepEqual(results.map(({ value }) => Math.round(value.time * 25)), [...Array(50).keys()]);
    const found = await Promise.all(Array.from({ length: 50 }, (_, n) => input.frameAtIndex((n * 37) % 100)));
    assert.deepEqual(found.map(({ time }) => Math.round(time * 25)), found.map((_, n) => (n * 37) % 100));

    const [frame] = found;
    const { data } = frame.planes[0];
    frame.close();
    frame.close();
    await using output = await openOutput({ memory: true }, { format: 'nut' });
    await assert.rejects(output.addStream('ffv1').write(frame), { code: 'closed' });

    const pending = Array.from({ length: 50 }, (_, n) => input.frameAtIndex(99 - n).catch(({ code }) => code));
    await Promise.all([input.close(), input.close(), input[Symbol.asyncDispose]()]);
    assert.equal((await Promise.all(pending)).at(-1), 'closed');
    await assert.rejects(input.frameAt(0), { code: 'closed' });
    await assert.rejects(drain(input.closed && frames).then(() => input.seek(0)), { code: 'closed' });
    assert.throws(() => input.demux(), { code: 'closed' });
    assert.equal(data[0], 16);
    console.log('done');
  `));

test('workers can be terminated in the middle of their work, 200 times', async () => {
  const folder = await survives(
    `
    if (isMainThread) {
      for (let round = 0; round < 200; round += 2) {
        await Promise.all([round, round + 1].map(async (n) => {
          const worker = startWorker(n);
          await once(worker, 'message');
          await sleep(n % 23);
          await worker.terminate();
        }));
      }
      console.log('done');
    } else {
      const sources = [() => clip, () => fs.readFileSync(clip), () => fs.createReadStream(fast), () => fs.createReadStream(tail)];
      const destinations = [() => folder + '/' + workerData + '.nut', () => new PassThrough().resume(), () => ({ memory: true })];
      const logging = { logLevel: 'debug', onLog() {} };
      if (workerData % 5 === 0) parentPort.postMessage('opening');
      for (;;) {
        await using input = await openInput(sources[workerData % 4](), logging);
        await using output = await openOutput(destinations[workerData % 3](), { format: 'nut', ...logging });
        parentPort.postMessage('working');
        const seeking = input.isSeekable && input.framesAt([3, 1, 2]);
        await Promise.all([seeking, output.addStream('mpeg4').writeAll(input.decode('video'))]);
      }
    }`,
    { deadline: 900_000 },
  );
  expect(readdirSync(folder)).toEqual([]);
}, 900_000);

test('a script ends by itself with objects left open, and leaves no temporary file', async () => {
  const folder = await survives(`
    const stalled = new PassThrough();
    stalled.write(fs.readFileSync(fast).subarray(0, fs.statSync(fast).size / 2));
    globalThis.kept = [await openInput(clip), await openInput(stalled, { probe: false }), await openOutput(folder + '/out.mkv')];
    const [file, live, output] = kept;
    await file.frameAt(1);
    await live.demux().next();
    await output.addStream(file.streams[0]).write((await file.demux('video').next()).value);
    console.log('done');
  `);
  expect(readdirSync(folder)).toEqual([]);
});

test('a write that is left behind by a later throw is no unhandled rejection', () =>
  survives(`
    async function transcode() {
      await using input = await openInput(fast);
      await using output = await openOutput(folder + '/out.mkv');
      await Promise.all(['video', 'audio'].map((type) => output.addStream(type).writeAll(input.decode(type))));
    }
    await assert.rejects(transcode(), /no audio stream/);
    await sleep(50);
    console.log('done');
  `));

test('a muxer with a thread of its own can be closed unfinished', async () => {
  const folder = await survives(`
    await using input = await openInput(clip);
    const output = await openOutput(folder + '/out.ts', { format: 'fifo' });
    await output.addStream(input.streams[0]).writeAll(input.demux('video'));
    await output.close();
    console.log('done');
  `);
  expect(readdirSync(folder)).toEqual([]);
});

test('process.exit() in the middle of the work is clean', async () => {
  const folder = await survives(`
    const input = await openInput({ device: 'lavfi', name: 'testsrc2' });
    const output = await openOutput(folder + '/out.mkv');
    const stream = output.addStream('libx264', { width: 320, height: 240 });
    await output.start();
    stream.writeAll(input.decode('video'));
    await sleep(50);
    console.log('done');
    process.exit(0);
  `);
  expect(readdirSync(folder)).toEqual([]);
});

test("stalled reads leave libuv's pool free, and time out in a Worker too", () =>
  survives(
    `
    if (isMainThread) {
      const sockets = [];
      const server = createServer((socket) => sockets.push(socket.on('error', () => {}))).listen(0, '127.0.0.1');
      await once(server, 'listening');
      const url = 'http://127.0.0.1:' + server.address().port;
      const controller = new AbortController();
      const stalled = Array.from({ length: 32 }, () => openInput(new URL(url), { signal: controller.signal }).catch((e) => e.code));
      while (sockets.length < 32) await sleep(10);
      await fs.promises.readFile(clip);
      const counts = await Promise.all(Array.from({ length: 32 }, async () => {
        await using input = await openInput(fs.createReadStream(clip));
        return await drain(input.decode('video'));
      }));
      assert.deepEqual(counts, Array(32).fill(100));
      assert.deepEqual(await once(startWorker(url), 'message'), ['timeout']);
      controller.abort();
      assert.deepEqual(await Promise.all(stalled), Array(32).fill('aborted'));
      for (const socket of sockets) socket.destroy();
      server.close();
      console.log('done');
    } else {
      parentPort.postMessage(await openInput(new URL(workerData), { openTimeout: 0.2 }).catch((error) => error.code));
    }`,
    { env: { UV_THREADPOOL_SIZE: '1' } },
  ));

test.runIf(process.platform === 'linux').each(['closed', 'dropped'])(
  'memory, threads and descriptors level off over 2,000 inputs that are %s',
  (fate) =>
    survives(`
    const decoding = { options: { threads: 2 } };
    const halves = [0, 1].map(() => ({ descriptors: 0, threads: 0, bytes: 0 }));
    for (let round = 0; round < 2000; round++) {
      const input = await openInput(clip, { probe: false, onLog: () => input.closed });
      await (round % 2 ? input.frameAt(0.1, decoding) : input.decode('video', { to: 0.2, ...decoding }).next());
      const [peaks, now] = [halves[round < 1000 ? 0 : 1], { descriptors: count('fd'), threads: count('task'), bytes: process.memoryUsage.rss() }];
      for (const name in now) peaks[name] = Math.max(peaks[name], now[name]);
      if (${fate === 'closed'}) await input.close();
    }
    const [early, late] = halves;
    assert(late.descriptors < 250 && late.threads < 500 && late.bytes < 1.5 * early.bytes, JSON.stringify(halves));
    console.log('done');
  `),
);

test('a reader that takes one frame and waits leaves the source unread and the CPU idle', () =>
  survives(`
    let given = 0;
    const picture = Buffer.concat([Buffer.from('FRAME\\n'), Buffer.alloc(640 * 480 * 1.5)]);
    async function* endless() {
      yield Buffer.from('YUV4MPEG2 W640 H480 F25:1 Ip A1:1 C420mpeg2\\n');
      for (;; given += picture.length) yield picture;
    }
    await using input = await openInput(endless());
    await input.decode('video').next();
    await until(async () => {
      const [before, cpu] = [given, process.cpuUsage()];
      await sleep(300);
      const { user, system } = process.cpuUsage(cpu);
      assert(given < 100e6, given + ' bytes were read');
      return given === before && user + system < 15_000;
    });
    console.log('done');
  `));

test('gigabytes pass into a callback in flat memory', () =>
  survives(`
    let written = 0;
    await using input = await openInput({ device: 'lavfi', name: 'color=s=1280x720:d=60' });
    await using output = await openOutput({ write: (bytes) => void (written += bytes.length) }, { format: 'rawvideo' });
    await output.addStream(input.streams[0]).writeAll(input.demux());
    await output.finish();
    assert.equal(written, 1500 * 1280 * 720 * 1.5);
    assert(process.resourceUsage().maxRSS < 500_000, process.resourceUsage().maxRSS + ' KiB');
    console.log('done');
  `));

test('a file that holds fewer frames than it declares says so', () =>
  survives(`
    await using input = await openInput(short);
    assert.equal(input.streams[0].frameCount, 100);
    await assert.rejects(input.frameAtIndex(99), { name: 'InvalidDataError', code: 'truncated' });
    await assert.rejects(input.frameAt(3.96), { code: 'truncated' });
    await using again = await openInput(short);
    const frames = await drain(again.decode('video'));
    assert(frames > 50 && frames < 70, frames + ' frames');
    assert(again.damage.some(({ kind }) => kind === 'truncated'));
    await using strict = await openInput(short, { strict: true });
    await assert.rejects(drain(strict.decode('video')), { name: 'InvalidDataError' });
    console.log('done');
  `));

test.skipIf(process.platform === 'win32')('a named pipe that nobody opens, or nobody reads, can be given up on', () =>
  survives(`
    const pipe = folder + '/pipe';
    execFileSync('mkfifo', [pipe]);
    async function copy(signal) {
      await using input = await openInput(fast);
      await using output = await openOutput(pipe, { format: 'nut', signal });
      await output.addStream(input.streams[0]).writeAll(input.demux());
      await output.finish();
    }
    await assert.rejects(copy(AbortSignal.timeout(200)), { code: 'timeout' });
    const idle = fs.openSync(pipe, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    await assert.rejects(copy(AbortSignal.timeout(200)), { code: 'timeout' });
    fs.closeSync(idle);

    const writing = copy();
    await using input = await openInput(pipe);
    assert.equal(await drain(input.decode('video')), 100);
    await writing;
    console.log('done');
  `),
);

test.runIf(process.platform === 'linux').each(['socket', 'pipe'])('a write to a full %s can be aborted', (kind) =>
  survives(`
    if (process.env.IS_WRITER) {
      await using input = await openInput({ device: 'lavfi', name: 'testsrc2' });
      await using output = await openOutput({ url: 'pipe:3' }, { format: 'nut' });
      const writing = output.addStream(input.streams[0]).writeAll(input.demux(), { signal: AbortSignal.timeout(300) });
      await assert.rejects(writing, { code: 'timeout' });
    } else {
      execFileSync('mkfifo', [folder + '/pipe']);
      const unread = ${kind === 'pipe'} ? fs.openSync(folder + '/pipe', 'r+') : 'pipe';
      const options = { env: { ...process.env, IS_WRITER: '1' }, stdio: ['ignore', 1, 2, unread] };
      assert.deepEqual(await once(spawn(process.execPath, process.argv.slice(1), options), 'exit'), [0, null]);
      console.log('done');
    }
  `),
);

test('timers run while a busy reader always has its next frame ready', () =>
  survives(`
    await using input = await openInput({ device: 'lavfi', name: 'color=s=1920x1080' });
    const seen = [];
    for await (using frame of input.decode('video')) {
      if (seen.length === 10) setTimeout(() => seen.push('timer'));
      for (const until = Date.now() + 5; Date.now() < until; );
      if (seen.push('frame') === 60) break;
    }
    assert(seen.includes('timer'));
    console.log('done');
  `));

test.skipIf(process.platform === 'win32')('a named pipe with no writer can be given up on, and then read', () =>
  survives(`
    const pipe = folder + '/pipe';
    execFileSync('mkfifo', [pipe]);
    await assert.rejects(openInput(pipe, { openTimeout: 0.1 }), { code: 'timeout' });
    fs.createReadStream(fast).pipe(fs.createWriteStream(pipe));
    await using input = await openInput(pipe);
    assert.equal(await drain(input.decode('video')), 100);
    console.log('done');
  `),
);

test('standard input can be left while it is still open', () =>
  survives(`
    if (process.env.IS_READER) {
      await using input = await openInput({ url: 'pipe:0' });
      await input.demux().next();
    } else {
      const env = { ...process.env, IS_READER: '1' };
      const reader = spawn(process.execPath, process.argv.slice(1), { env });
      reader.stdin.on('error', () => {}).write(fs.readFileSync(fast).subarray(0, -1000));
      assert.deepEqual(await once(reader, 'exit'), [0, null]);
      console.log('done');
    }
  `));

test('an output that is dropped unfinished is removed, with a warning', async () => {
  const folder = await survives(
    `
    process.removeAllListeners('warning');
    let warning;
    process.on('warning', ({ message }) => (warning = message));
    await using input = await openInput(clip);
    await (async () => {
      const output = await openOutput(folder + '/out.mkv');
      await output.addStream(input.streams[0]).writeAll(input.demux('video'));
    })();
    const isHeld = () => fs.existsSync('/proc/self/fd') && execFileSync('sh', ['-c', 'ls -l /proc/$PPID/fd/ 2>&-; true']).includes(folder);
    while (!warning || isHeld() || fs.readdirSync(folder).length > 0) await sleep(10, gc());
    assert.match(warning, /out.mkv' was dropped without finish/);
    console.log('done');`,
    { nodeArgs: ['--expose-gc'] },
  );
  expect(readdirSync(folder)).toEqual([]);
});

test('each input gets its own log, and a handler that throws does no harm', () =>
  survives(`
    process.removeAllListeners('warning');
    const logs = await Promise.all([clip, { device: 'lavfi', name: 'sine=d=1' }].map(async (source) => {
      const sources = new Set();
      const onLog = (entry) => { sources.add(entry.source); throw new Error('handler'); };
      await using input = await openInput(source, { onLog, logLevel: 'debug' });
      await drain(input.decode(input.streams[0]));
      return [sources.has('h264'), sources.has('lavfi')];
    }));
    assert.deepEqual(logs, [[true, false], [false, true]]);
    console.log('done');
  `));
