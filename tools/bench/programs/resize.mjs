// Transcodes to H.264 and AAC of a height, as a job or with the library classes.
// Usage: resize.mjs job|library IN OUT HEIGHT [LOG]    LOG gets a line: the event loop's p99 delay in ms.
import { appendFileSync } from 'node:fs';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { convert } from '../../../packages/av-convert/dist/index.js';
import { openInput, openOutput } from '../../../packages/av-format/dist/index.js';

const [way, source, destination, height, log] = process.argv.slice(2);
const options = { preset: 'veryfast' };

const WAYS = {
  job: () =>
    convert(source, destination, {
      video: { codec: 'libx264', height: Number(height), options },
      audio: { codec: 'aac', bitRate: '128k' },
      overwrite: true,
    }),

  async library() {
    const [input, output] = [await openInput(source), await openOutput(destination)];
    const video = output.addStream('libx264', { height: Number(height), options });
    const audio = output.addStream('aac', { options: { b: '128k' } });
    await Promise.all([video.writeAll(input.decode('video')), audio.writeAll(input.decode('audio'))]);
    await output.finish();
    await input.close();
  },
};

const delays = monitorEventLoopDelay({ resolution: 1 });
if (log) delays.enable();
await WAYS[way]();
if (log) appendFileSync(log, `${delays.percentile(99) / 1e6}\n`);
