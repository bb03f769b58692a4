// Jobs whose source or sink fails. Each test runs in a process of its own, which must end by itself, and cleanly.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { survives } from './support.js';

test('a source that is destroyed before, as or after a job opens it rejects the job', async () => {
  const folder = await survives(`
    const cause = new Error('connection reset');
    for (const share of [undefined, 0, 0.001, 0.9]) for (const file of [fast, tail]) for (const error of [cause, undefined]) {
      const source = new PassThrough().on('error', () => {});
      if (share === undefined) source.destroy(error);
      else if (share > 0) source.write(head(file, share));
      const failed = assert.rejects(
        convert(source, folder + '/out.mkv').then(),
        (thrown) => thrown.code === 'io' && (!error || thrown.cause === error),
      );
      await until(() => source.destroyed || source.readableLength + source.writableLength === 0);
      source.destroy(error);
      await failed;
    }
    console.log('done');
  `);
  expect(readdirSync(folder)).toEqual([]);
});

test('a source or a sink that throws halfway is the cause of one rejection, and the sink never finishes', () =>
  survives(`
    const { openInput, openOutput } = await import('av-format');
    const ways = {
      job: (source, sink) => convert(source, sink, { format: 'nut' }).then(),
      async library(source, sink) {
        await using input = await openInput(source);
        await using output = await openOutput(sink, { format: 'nut' });
        await output.addStream(input.streams[0]).writeAll(input.demux());
        await output.finish();
      },
    };
    for (const run of Object.values(ways)) for (const culprit of ['source', 'sink', 'callback', 'end']) {
      const cause = new Error(culprit + ' broke');
      async function* source() {
        yield head(fast, culprit === 'source' ? 0.9 : 1);
        if (culprit === 'source') throw cause;
      }
      let [written, events] = [0, []];
      const sink = new Writable({
        write(bytes, _, done) {
          written += bytes.length;
          if (written > 100_000 && culprit === 'sink') throw cause;
          done(written > 100_000 && culprit === 'callback' ? cause : null);
        },
        final: (done) => done(culprit === 'end' ? cause : null),
      });
      for (const name of ['finish', 'error', 'close']) sink.on(name, () => events.push(name));
      await assert.rejects(run(source(), sink), (thrown) => thrown.code === 'io' && thrown.cause === cause);
      await until(() => events.includes('close'));
      assert.deepEqual(events, ['error', 'close']);
    }
    console.log('done');
  `));

test('a server that stalls, at once or halfway, makes a job time out, also in a Worker', async () => {
  const folder = await survives(`
    const attempt = (url) => convert(new URL(url), folder + '/out.mkv', { stallTimeout: 0.3 }).catch(({ code }) => code);
    if (isMainThread) {
      const half = ['HTTP/1.1 200 OK\\r\\nContent-Length: ' + fs.statSync(fast).size + '\\r\\n\\r\\n', head(fast, 0.8)];
      for (const answer of [[], half]) {
        const sockets = [];
        const server = createServer((socket) => {
          sockets.push(socket.on('error', () => {}));
          for (const part of answer) socket.write(part);
        }).listen(0, '127.0.0.1');
        await once(server, 'listening');
        const url = 'http://127.0.0.1:' + server.address().port + '/in.mp4';
        assert.deepEqual(await Promise.all([attempt(url), once(startWorker(url), 'message')]), ['timeout', ['timeout']]);
        for (const socket of sockets) socket.destroy();
        server.close();
      }
      console.log('done');
    } else parentPort.postMessage(await attempt(workerData));
  `);
  expect(readdirSync(folder)).toEqual([]);
});

test('AAC from a broadcast is copied into an MP4 that cannot seek', () =>
  survives(`
    await convert(clip, folder + '/in.ts');
    const { streams } = await convert(folder + '/in.ts', fs.createWriteStream(folder + '/out.mp4'), { format: 'mp4' });
    assert.deepEqual(streams.map(({ action }) => action), ['copied', 'copied']);
    const samples = (file) => execFileSync('ffmpeg', ['-v', 'error', '-xerror', '-i', file, '-f', 's16le', '-']);
    assert(samples(folder + '/out.mp4').equals(samples(folder + '/in.ts')));
    console.log('done');
  `));
