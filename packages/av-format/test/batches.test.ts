import path from 'node:path';
import { openInput } from 'av-format';
import { ffmpeg, ffprobe, fixture, tempFolder } from 'test-support';
import { describe, expect, test } from 'vitest';
import { collect, md5, numberOf, range, shuffled } from './helpers.js';

const FACTS = [
  'pts',
  'dts',
  'duration',
  'timeBase',
  'size',
  'streamIndex',
  'position',
  'isKey',
  'isDamaged',
  'isDiscarded',
];
const factsOf = (packet) => Object.fromEntries(FACTS.map((name) => [name, packet[name]]));

describe('packets that cross in a batch', () => {
  test.each(['edit.mp4', 'live.webm', 'latin1.avi'])('of %s say what their clones say', async (name) => {
    await using input = await openInput(await fixture(name));
    for await (using packet of input.demux()) expect(factsOf(packet)).toEqual(factsOf(packet.clone()));
  });

  test('stay whole when their neighbours and their input are closed, and can be changed', async () => {
    const file = await fixture('id.mp4');
    const { packets } = await ffprobe(file, ['-show_data_hash', 'md5', '-show_entries', 'packet=data_hash']);
    const kept = new Map();
    {
      await using input = await openInput(file);
      let index = 0;
      for await (const packet of input.demux()) {
        if (index % 7 === 0) kept.set(index, packet);
        else packet.close();
        index++;
      }
    }
    expect(kept.size).toBe(Math.ceil(packets.length / 7));
    for (const [index, packet] of kept) {
      Object.assign(packet, { pts: 5n, isKey: false });
      expect(packet).toMatchObject({ pts: 5n, isKey: false });
      expect(`MD5:${md5(packet.data)}`).toBe(packets[index].data_hash);
      packet.close();
      expect(() => packet.size).toThrow('closed');
    }
  });
});

describe.each([
  ['short-groups.mp4', ['-c:v', 'libx264', '-g', '6', '-crf', '10']],
  ['open-groups.mkv', ['-c:v', 'libx264', '-x264-params', 'keyint=8:open-gop=1:bframes=3:b-adapt=0', '-crf', '10']],
  ['slow.ts', ['-vf', 'setpts=25*PTS', '-r', '1', '-c:v', 'libx264', '-g', '5', '-crf', '10']],
])('groups of pictures of %s that are decoded side by side', (name, args) => {
  test('give what one decoder gives', async () => {
    const file = path.join(tempFolder(), name);
    await ffmpeg(['-i', await fixture('numbered.y4m'), ...args, file]);
    await using input = await openInput(file);
    const times = await collect(input.decode('video'), (frame) => frame.time - input.startTime);
    for (const wanted of [shuffled(range(0, 100)), [99, 0, 13, 13, 85, 27, 41, 70, 56]]) {
      const at = wanted.map((n) => times[n] + 0.01);
      expect((await input.framesAt(at)).map(numberOf)).toEqual(wanted);
      expect((await input.framesAtIndexes(wanted)).map(numberOf)).toEqual(wanted);
      const keys = await collect(at, async (time) => numberOf(await input.frameAt(time, { keyFrame: true })));
      expect((await input.framesAt(at, { keyFrame: true })).map(numberOf)).toEqual(keys);
    }
    expect(await collect(input.decode('video', { from: times[96] }), numberOf)).toEqual(range(96, 100));
    await expect(input.framesAt([...times, 500, 900])).rejects.toThrow('There is no frame at 500 s');
    expect((await input.framesAt(times)).map(numberOf)).toEqual(range(0, 100));
  });
});
