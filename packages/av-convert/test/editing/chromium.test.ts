import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { cut } from 'av-convert';
import { fixture, frameNumber, tempFolder } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { make, numbers, output } from './support.js';

const hasChromium = spawnSync('chromium', ['--version']).status === 0;

/** Runs in the browser: seeks to each frame, notes its grey, then plays to the end. */
async function watch(count, order) {
  const reports = [];
  for (let index = 0; index < count; index++) {
    const video = Object.assign(document.createElement('video'), { muted: true });
    const event = (name) =>
      new Promise((resolve, reject) => {
        video.addEventListener(name, resolve, { once: true });
        video.onerror = () => reject(new Error(video.error.message));
      });
    const greys = [];
    try {
      video.src = URL.createObjectURL(await (await fetch(`/${index}`)).blob());
      document.body.append(video);
      await event('loadeddata');
      const canvas = new OffscreenCanvas(64, 48).getContext('2d', { willReadFrequently: true });
      for (const frame of order) {
        const shown = new Promise((resolve) => video.requestVideoFrameCallback(resolve));
        video.currentTime = (frame + 0.5) / 25;
        await Promise.all([
          event('seeked'),
          Promise.race([shown, new Promise((resolve) => setTimeout(resolve, 2000))]),
        ]);
        canvas.drawImage(video, 0, 0);
        greys.push(canvas.getImageData(32, 40, 1, 1).data[1]);
      }
      video.currentTime = 0;
      await Promise.all([event('ended'), video.play()]);
      reports.push({ greys, duration: video.duration });
    } catch (error) {
      reports.push({ greys, error: error.message });
    }
  }
  await fetch('/', { method: 'POST', body: JSON.stringify(reports) });
}

async function watchInChromium(files, order) {
  const server = createServer(async (request, response) => {
    const file = files[request.url.slice(1)];
    if (request.method === 'POST') server.emit('report', await json(request));
    if (!file) response.setHeader('content-type', 'text/html');
    response.end(file ? await readFile(file) : `<body><script>(${watch})(${files.length}, [${order}])</script>`);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const flags = [
    '--headless',
    '--no-sandbox',
    '--disable-gpu',
    '--disable-dev-shm-usage',
    '--disable-background-networking',
  ];
  const loopbackOnly = ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const page = `http://127.0.0.1:${server.address().port}/`;
  const args = [...flags, ...loopbackOnly, `--user-data-dir=${tempFolder()}`, '--remote-debugging-port=0', page];
  const browser = spawn('chromium', args, { stdio: 'ignore', detached: true });
  const exited = once(browser, 'exit');
  onTestFinished(async () => {
    server.close().closeAllConnections();
    process.kill(-browser.pid, 'SIGKILL');
    await exited;
  });
  return (await once(server, 'report'))[0];
}

test.skipIf(!hasChromium)('Chromium plays cuts, and seeks across their seams', { timeout: 300_000 }, async () => {
  const sources = [
    ['mp4', await fixture('id.mp4')],
    [
      'mp4',
      await make('in.ts', '-i @id.mp4 -c:v libx264 -crf 10 -g 25 -x264-params b-adapt=0:scenecut=0:cabac=0 -c:a copy'),
    ],
    ['webm', await make('in.webm', '-i @id.mp4 -c:v libvpx-vp9 -g 25 -crf 5 -b:v 0 -cpu-used 4 -c:a libopus')],
  ];
  const files = [];
  for (const [format, source] of sources) {
    files.push(await output(`out.${format}`));
    const { streams } = await cut(source, files.at(-1), {
      ranges: [
        { from: 1.4, to: 3.4 },
        { from: 0.6, to: 1.6 },
      ],
    });
    expect(streams[0].action).toBe('spliced');
  }
  const shown = [...numbers(35, 84), ...numbers(15, 39)];
  const order = [45, 3, 15, 14, 74, 49, 50, 20, 59, 60, 1];
  for (const { greys, duration, error } of await watchInChromium(files, order)) {
    expect(error).toBeUndefined();
    expect(greys.map((grey) => frameNumber(16 + (grey * 219) / 255))).toEqual(order.map((frame) => shown[frame]));
    expect(duration).toBeCloseTo(3, 1);
  }
});
