import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { commandPath, frameNumber, run, tempFolder } from 'test-support';
import { expect, onTestFinished } from 'vitest';

export const [WIDTH, HEIGHT] = [320, 240];

/** Waits for what a loaded machine may be slow to show. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 30 });

/** An X server of the test's own, with a file for a sound device. */
export async function desktop() {
  const folder = tempFolder();
  const screen = ['-screen', '0', `${WIDTH}x${HEIGHT}x24`, '-fbdir', folder];
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-noreset', '-nocursor', ...screen], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  onTestFinished(() => void server.kill());
  const env = {
    DISPLAY: `:${Number(await once(server.stdout, 'data'))}`,
    SDL_VIDEODRIVER: 'x11',
    SDL_AUDIODRIVER: 'disk',
    SDL_DISKAUDIOFILE: path.join(folder, 'sound.raw'),
  };
  const xdotool = async (...args) => (await run('xdotool', args.map(String), { env })).stdout;

  /** Xvfb keeps its screen in a file, as an X window dump that ends with the pixels. */
  const screenshot = () => readFileSync(path.join(folder, 'Xvfb_screen0')).subarray(-WIDTH * HEIGHT * 4);
  const pixel = (x, y) =>
    [
      ...screenshot()
        .subarray((y * WIDTH + x) * 4)
        .subarray(0, 3),
    ].reverse();

  return {
    env,
    xdotool,
    pixel,
    frame: () => frameNumber(16 + (pixel(WIDTH / 2, HEIGHT / 2)[1] * 219) / 255),
    brightPixels: () => screenshot().filter((value, index) => index % 4 === 1 && value > 200).length,
    sound: () => new Float32Array(new Uint8Array(readFileSync(env.SDL_DISKAUDIOFILE)).buffer),

    /** Starts av-ffplay, and resolves once it plays. With no window manager, keys go to the window under the mouse. */
    async ffplay(...args) {
      await xdotool('mousemove', WIDTH / 2, HEIGHT / 2);
      const child = spawn(commandPath('av-ffplay'), ['-hide_banner', ...args], { env: { ...process.env, ...env } });
      onTestFinished(() => void child.kill('SIGKILL'));
      const player = { log: '', exit: once(child, 'close').then(([status]) => status) };
      child.stderr.on('data', (text) => {
        player.log += text;
      });
      await eventually(() => player.log).toContain('A-V');
      return player;
    },
  };
}

/** When each beep starts, in seconds from the first, and the loudest sample. */
export function beeps(samples) {
  const starts = [];
  let [last, peak] = [-Infinity, 0];
  samples.forEach((sample, index) => {
    peak = Math.max(peak, sample);
    if (sample < 0.1) return;
    if (index - last > 4800) starts.push(index);
    last = index;
  });
  return { times: starts.map((start) => (start - starts[0]) / 48_000), peak };
}
