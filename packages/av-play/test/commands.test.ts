import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { commandPath, ffmpeg, fixture, root, run, runScript, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { beeps, desktop } from './desktop.js';

const ffplay = (args, options) => run(commandPath('av-ffplay'), ['-hide_banner', '-autoexit', ...args], options);

const NO_DISPLAY = { DISPLAY: undefined, WAYLAND_DISPLAY: undefined, SDL_VIDEODRIVER: 'x11' };

test('the beeps are a second apart, to the sample', async () => {
  const { env, sound } = await desktop();
  // The device is slow, so that it never runs dry on a loaded machine.
  const slow = { ...env, SDL_DISKAUDIODELAY: '40' };
  const args = ['-ss', '0.9', '-t', '2.2', '-volume', '50', await fixture('id.mp4')];
  expect((await ffplay(args, { env: slow })).status).toBe(0);
  const { times, peak } = beeps(sound());
  expect(times).toEqual([0, expect.closeTo(1, 3), expect.closeTo(2, 3)]);
  expect(peak).toBeCloseTo(0.4, 1);
});

test('-loop repeats, and -af filters', async () => {
  const { env, sound } = await desktop();
  await ffplay(['-nodisp', '-loop', '3', '-t', '0.3', '-af', 'volume=0.25', await fixture('beep.wav')], { env });
  const { times, peak } = beeps(sound());
  expect([times.length, peak]).toEqual([3, expect.closeTo(0.2, 2)]);
});

test('-sync video shows every picture of a pipe, with format and codec options', async () => {
  const { env } = await desktop();
  const args = '-sync video -f rawvideo -s 16x16 -pixel_format gray -framerate 100 -threads 1 -'.split(' ');
  const { status, stderr } = await ffplay(args, { env, input: Buffer.alloc(256 * 30) });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/fd= +0 shown=30 +\n$/)]);
});

test('pictures that come too late are dropped', async () => {
  const { env } = await desktop();
  const { stderr } = await ffplay(['-sync', 'ext', '-f', 'lavfi', 'color=s=16x16:r=5000:d=0.1'], { env });
  const [, dropped, shown] = /fd= *(\d+) shown=(\d+) +\n$/.exec(stderr).map(Number);
  expect([dropped + shown, dropped > 0]).toEqual([500, true]);
});

test('it plays what the devices allow, or says why it cannot', async () => {
  const { env, sound } = await desktop();
  const play = async (changes) =>
    run(commandPath('av'), ['play', await fixture('id.mp4'), '--from', '0.9', '--to', '1.2'], {
      env: { ...env, ...changes },
    });
  const noSound = { SDL_AUDIODRIVER: 'none' };
  expect(await play(NO_DISPLAY)).toMatchObject({ status: 0, stderr: expect.stringContaining('Cannot open a window') });
  expect(beeps(sound()).times).toEqual([0]);
  expect(await play(noSound)).toMatchObject({ status: 0, stderr: expect.stringContaining('Cannot open a sound') });
  const neither = await play({ ...NO_DISPLAY, ...noSound });
  expect(neither.status).not.toBe(0);
  expect(neither.stderr).toMatch(/Nothing can be played.*window.*sound device/s);
});

test.each([
  [['-autoexti'], /Unrecognized option 'autoexti'.*autoexit/],
  [['-showmode', 'bars'], /expected one of video, waves, rdft/],
  [['-ast', 'a:3'], /No audio stream matches 'a:3'/],
  [['-nodisp', '-af', 'nosuch'], /nosuch/],
])('%j is refused', async (args, message) => {
  const env = { ...NO_DISPLAY, SDL_AUDIODRIVER: 'dummy' };
  const { status, stderr } = await ffplay([...args, await fixture('id.mp4')], { env });
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});

test('without av-play, av play says what to install', async () => {
  const [cli, copy] = [path.join(root, 'packages/av-cli'), tempFolder()];
  for (const name of ['bin', 'dist', 'package.json']) cpSync(`${cli}/${name}`, `${copy}/${name}`, { recursive: true });
  mkdirSync(`${copy}/node_modules`);
  for (const name of Object.keys(JSON.parse(readFileSync(`${cli}/package.json`, 'utf8')).dependencies)) {
    symlinkSync(`${cli}/node_modules/${name}`, `${copy}/node_modules/${name}`);
  }
  const { stderr } = await run(process.execPath, [`${copy}/bin/av.js`, 'play', 'a.mp4']);
  expect(stderr).toContain('npm install av-play');
});

test('a Player seeks, steps, changes tracks and tells of it, beside another', async () => {
  const { env } = await desktop();
  const script = `
    import { once } from 'node:events';
    import { Player } from 'av-play';
    await using other = await Player.open(process.argv[2], { audio: false });
    const player = await Player.open(process.argv[2]);
    const seen = [];
    for (const name of ['frame', 'seek']) player.on(name, (time) => seen.push(name + ' ' + time.toFixed(2)));
    await Promise.all([player.seek(1), player.seek('0:03.70')]);
    await player.step();
    await player.selectTrack('audio', false);
    console.log(seen.join(), player.position.toFixed(2), player.isPaused, player.tracks.audio);
    player.play();
    await once(player, 'end');
    await player.close();
    console.log(seen.at(-1), await player.seek(0).catch(({ code }) => code), other.position);`;
  const { stdout, stderr } = await runScript(script, { env, args: [await fixture('id.mp4')] });
  expect(stdout, stderr).toBe('frame 3.68,seek 3.70,frame 3.72,frame 3.72 3.72 true undefined\nframe 3.96 closed 0\n');
});

test('keys change the volume, the tracks and full screen of a URL that is playing', async () => {
  const { env, xdotool } = await desktop();
  const file = path.join(tempFolder(), 'tracks.mkv');
  await ffmpeg(['-i', await fixture('id.mp4'), ...'-map v -map v -map a -map a -c copy'.split(' '), file]);
  await xdotool('mousemove', 160, 120);
  const script = `
    import { execFile } from 'node:child_process';
    import { on, once } from 'node:events';
    import { readFileSync } from 'node:fs';
    import { createServer } from 'node:http';
    import { Player } from 'av-play';
    const server = createServer((_, response) => response.end(readFileSync(process.argv[2]))).listen(0, '127.0.0.1');
    await once(server.unref(), 'listening');
    await using player = await Player.open(new URL('http://127.0.0.1:' + server.address().port));
    player.play();
    execFile('xdotool', ['key', '9', '9', '9', '0', 'm', 'a', 'v', 'f']);
    for await (const [key] of on(player, 'key')) if (key === 'F') break;
    const { volume, isMuted, tracks, isFullscreen } = player;
    console.log(volume, isMuted, tracks.audio.index, tracks.video.index, isFullscreen);`;
  const { stdout, stderr } = await runScript(script, { env, args: [file] });
  expect(stdout, stderr).toBe('0.8 true 3 1 true\n');
});
