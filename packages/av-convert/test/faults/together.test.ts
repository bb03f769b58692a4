// Jobs that share a process. Each test runs in one of its own, which must end by itself, and cleanly.
import { test } from 'vitest';
import { survives } from './support.js';

test('eight different jobs at once, after a failed one, write and log what each does alone', () =>
  survives(`
    const video = (codec, options, more) => ({ video: { codec, options: { threads: 1, ...options }, ...more }, audio: false });
    const JOBS = [
      video('libx264', { crf: 20, preset: 'ultrafast' }),
      video('libx264', { crf: 40, preset: 'ultrafast' }, { height: 32 }),
      video('mpeg4', { g: 5 }, { filters: 'hflip,showinfo' }),
      video('ffv1', {}, { filters: 'negate,blackframe=0' }),
      video('mjpeg', {}, { height: 24 }),
      { video: false, audio: { codec: 'flac', sampleRate: 8000, filters: 'silencedetect=d=0.5' } },
      { video: false, audio: { codec: 'ac3', filters: 'volumedetect' } },
      { tags: { title: 'A copy' } },
    ];
    async function run(options) {
      const lines = [];
      const onLog = ({ source, message }) => lines.push(source + ': ' + message);
      const formatOptions = { fflags: '+bitexact' };
      const { bytes } = await convert(clip, MEMORY, { format: 'mkv', formatOptions, onLog, logLevel: 'info', ...options });
      return { bytes, lines: lines.sort() };
    }
    const alone = [];
    for (const options of JOBS) alone.push(await run(options));
    assert.equal(new Set(alone.map(({ bytes }) => Buffer.from(bytes).toString('hex'))).size, 8);
    assert(new Set(alone.map(({ lines }) => lines.join())).size >= 6);
    assert.equal(alone[2].lines.filter((line) => /showinfo.*: n: /.test(line)).length, 100);

    await assert.rejects(convert(short, MEMORY, { format: 'mkv', strict: true, ...JOBS[0] }).then(), { name: 'InvalidDataError' });
    assert.deepEqual(await Promise.all(JOBS.map(run)), alone);
    console.log('done');
  `));

test("32 jobs that wait for their streams leave libuv's one thread free, and all finish", () =>
  survives(
    `
    const { bytes } = await convert(clip, MEMORY, { format: 'mkv' });
    let [waiting, release] = [0];
    const released = new Promise((resolve) => (release = resolve));
    async function* source() {
      yield bytes.subarray(0, bytes.length / 2);
      waiting++;
      await released;
      yield bytes.subarray(bytes.length / 2);
    }
    const options = { video: { codec: 'mpeg4' }, audio: false };
    const jobs = Array.from({ length: 32 }, (_, n) => convert(source(), folder + '/' + n + '.mkv', options));
    await until(() => waiting === 32);
    // This would never end if one of the reads that wait held the thread.
    await fs.promises.readFile(clip);
    release();
    for (const { files } of await Promise.all(jobs)) assert.equal(await frameCount(files[0]), 100);
    console.log('done');
  `,
    { env: { UV_THREADPOOL_SIZE: '1' } },
  ));

test('a job that writes gigabytes into a callback keeps its memory flat', () =>
  survives(`
    let written = 0;
    const source = { device: 'lavfi', name: 'color=s=1280x720:d=60' };
    await convert(source, { write: (bytes) => void (written += bytes.length) }, { format: 'nut', video: { codec: 'rawvideo' } });
    assert(written > 2e9);
    assert(process.resourceUsage().maxRSS < 500_000, process.resourceUsage().maxRSS + ' KiB');
    console.log('done');
  `));
