import assert from 'node:assert/strict';
import { createReadStream, existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { convert, cut, join, thumbnail } from 'av-convert';
import { pick } from './scene.mjs';

const STARTS = [
  (source, file, options) => convert(source, `${file}.mkv`, options),
  (source, file, options) => convert(source, `${file}.mkv`, { video: { codec: 'mpeg4' }, audio: false, ...options }),
  (source, file, options) => cut(source, `${file}.mp4`, { from: 0.9, to: 2.1, ...options }),
  (source, file, options, clip) => join([source, clip], `${file}.mkv`, options),
  (source, file, options) => thumbnail(source, `${file}.jpg`, options),
];

export default function callsFor(scene, variant) {
  const jobs = [];
  const start = (choice) => {
    const controller = new AbortController();
    const source = choice % 5 === 0 ? createReadStream(scene.clip) : scene.clip;
    // Few names, so that jobs meet at the same file.
    const file = `${scene.folder}/${choice >> 5}`;
    const job = pick(STARTS, choice)(source, file, { signal: controller.signal, overwrite: choice > 20 }, scene.clip);
    jobs.push({ job, controller, progress: job[Symbol.asyncIterator](), fraction: 0 });
    scene.watch('job', async () => assert((await job).files.every((name) => existsSync(name))));
  };
  start(variant);
  const some = (choice) => pick(jobs, choice);
  return {
    start,
    wait: (choice) => sleep(choice / 10),
    stop: (choice) => some(choice).job.stop(),
    abort: (choice) => some(choice).controller.abort(),
    result: (choice) => some(choice).job,
    'progress.next': async (choice) => {
      const entry = some(choice);
      const { fraction = entry.fraction } = (await entry.progress.next()).value ?? {};
      assert(fraction >= entry.fraction && fraction <= 1);
      entry.fraction = fraction;
    },
    'progress.return': (choice) => some(choice).progress.return(),
  };
}
