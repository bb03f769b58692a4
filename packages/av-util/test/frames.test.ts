import { inspect } from 'node:util';
import { AudioFifo, AudioFrame, listPixelFormats, Rational, VideoFrame } from 'av-util';
import { describe, expect, test } from 'vitest';

const counting = (length) => Uint8Array.from({ length }, (_, index) => index % 251);

describe('VideoFrame', () => {
  test('keeps the rows of an odd-sized picture apart, and gives them back packed', async () => {
    const pixels = counting(5 * 3 + 2 * 3 * 2);
    using frame = VideoFrame.from(pixels, { format: 'yuv420p', width: 5, height: 3 });
    const [y, u] = frame.planes;
    expect([y.rowLength, y.rows, u.rowLength, u.rows]).toEqual([5, 3, 3, 2]);
    expect([y.data[2 * y.stride + 4], u.data[u.stride]]).toEqual([14, 18]);
    expect(await frame.toBuffer()).toEqual(Buffer.from(pixels));
  });

  test('planes are the memory itself, in the type of the components', async () => {
    const make = (format) => VideoFrame.create({ format, width: 2, height: 1 });
    const types = ['rgb24', 'yuv420p10le', 'gbrpf32le', 'rgb565le', 'gray16be'].map(
      (format) => make(format).planes[0].data.constructor,
    );
    expect(types).toEqual([Uint8Array, Uint16Array, Float32Array, Uint8Array, Uint8Array]);
    const frame = make('gray16le');
    frame.planes[0].data.set([0x1234, 7]);
    expect([...(await frame.toBuffer())]).toEqual([0x34, 0x12, 7, 0]);
  });

  test('a new picture is black', async () => {
    const black = (init) => VideoFrame.create({ width: 2, height: 2, ...init }).toBuffer();
    expect([...(await black({ format: 'yuv420p' }))]).toEqual([16, 16, 16, 16, 128, 128]);
    expect([...(await black({ format: 'yuv420p', color: { range: 'pc' } }))]).toEqual([0, 0, 0, 0, 128, 128]);
  });

  test('every format in main memory survives the trip through packed bytes', () => {
    const formats = listPixelFormats().filter(({ flags }) => !flags.includes('hardware'));
    expect(formats.length).toBeGreaterThan(150);
    for (const { name } of formats) {
      const shape = { format: name, width: 13, height: 7 };
      const sizes = VideoFrame.create(shape).planes.map(
        (plane) => plane.rowLength * plane.rows * plane.data.BYTES_PER_ELEMENT,
      );
      const pixels = counting(sizes.reduce((sum, size) => sum + size));
      const rows = VideoFrame.from(pixels, shape)
        .copy()
        .planes.flatMap(({ data, stride, rowLength, rows }) =>
          Array.from({ length: rows }, (_, row) =>
            Buffer.from(data.slice(row * stride, row * stride + rowLength).buffer),
          ),
        );
      expect(Buffer.concat(rows).equals(pixels), name).toBe(true);
    }
  });

  test('a plane outlives its frame, and its memory is not handed to another', () => {
    const shape = { format: 'gray', width: 1024, height: 1024 };
    const frame = VideoFrame.from(Buffer.alloc(1 << 20, 77), shape);
    const { data } = frame.planes[0];
    frame.close();
    for (let count = 0; count < 4; count++) VideoFrame.from(Buffer.alloc(1 << 20, 1), shape).close();
    expect(data.every((value) => value === 77)).toBe(true);
  });

  test('neither a buffer from toBuffer nor a copy shares memory with the frame', async () => {
    const frame = VideoFrame.from(Buffer.alloc(64, 9), { format: 'gray', width: 32, height: 2 });
    (await frame.toBuffer()).fill(1);
    frame.copy().planes[0].data.fill(2);
    expect(frame.planes[0].data[0]).toBe(9);
  });

  test("writes into the caller's buffer, and refuses one that is too small or gone", async () => {
    const frame = VideoFrame.from(counting(6), { format: 'gray', width: 3, height: 2 });
    const into = new Uint8Array(10).fill(99);
    expect((await frame.toBuffer({ into: into.subarray(2) })).length).toBe(6);
    expect([...into]).toEqual([99, 99, 0, 1, 2, 3, 4, 5, 99, 99]);
    await expect(frame.toBuffer({ into: new Uint8Array(5) })).rejects.toThrow('needs 6 bytes, but the buffer has 5');
    const pending = frame.toBuffer({ into });
    structuredClone(into.buffer, { transfer: [into.buffer] });
    await expect(pending).rejects.toThrow('the buffer has 0');
  });

  test('times are exact, and rescale', () => {
    const frame = VideoFrame.create({ format: 'gray', width: 1, height: 1, pts: 2n ** 60n + 1n, timeBase: '1/90000' });
    expect(frame.pts).toBe(2n ** 60n + 1n);
    frame.pts = 135_000;
    frame.duration = 3600;
    frame.rescale([1, 1000]);
    expect([frame.pts, frame.duration, frame.time, frame.timeBase]).toEqual([1500n, 40n, 1.5, new Rational(1, 1000)]);
    frame.pts = undefined;
    expect([frame.pts, frame.time]).toEqual([undefined, undefined]);
  });

  test('properties, tags and side data can be set, and a clone has its own', () => {
    const frame = VideoFrame.create({ format: 'yuv420p', width: 2, height: 2, color: { space: 'bt709' } });
    Object.assign(frame, { color: { range: 'pc' }, rotation: -90, sampleAspectRatio: '4:3', fieldOrder: 'top-first' });
    frame.metadata = { scene: 'one' };
    frame.setSideData('closed-captions', Uint8Array.of(0xfc, 1, 2));
    const clone = frame.clone();
    frame.setSideData('display-matrix', undefined);
    expect(frame.rotation).toBe(0);
    expect(clone.color).toEqual({ space: 'bt709', range: 'pc' });
    expect([clone.rotation, String(clone.sampleAspectRatio), clone.fieldOrder]).toEqual([-90, '4/3', 'top-first']);
    expect(clone.metadata.get('scene')).toBe('one');
    expect(clone.sideData.map(({ type }) => type)).toEqual(['display-matrix', 'closed-captions']);
    expect(inspect(clone)).toContain("format: 'yuv420p'");
  });

  test('refuses side data that FFmpeg would read out of bounds', () => {
    const frame = VideoFrame.create({ format: 'gray', width: 2, height: 2 });
    expect(() => frame.setSideData('display-matrix', new Uint8Array(4))).toThrow('Expected 36 to 36 bytes');
    expect(() => frame.setSideData('regions-of-interest', new Uint8Array(64))).toThrow('Expected one of');
  });

  test.each([
    [{ width: 0 }, /integer from 1 .* for width/],
    [{ width: 60_000, height: 60_000 }, /cannot be held in memory/],
    [{ format: 'rgb42' }, /Did you mean "rgb24"/],
    [{ format: 'vaapi' }, /cannot be held in memory/],
    [{ color: { space: 'purple' } }, /Unknown colour space 'purple'/],
    [{ hieght: 2 }, /Did you mean "height"/],
    [{ pts: 0.5 }, /64-bit integer for pts/],
  ])('refuses %j', (change, message) => {
    expect(() => VideoFrame.create({ format: 'rgb24', width: 2, height: 2, ...change })).toThrow(message);
  });

  test('names the number of bytes that it expected', () => {
    const make = (pixels) => () => VideoFrame.from(pixels, { format: 'rgb24', width: 2, height: 2 });
    expect(make(new Uint8Array(16))).toThrow('Expected 12 bytes for 2x2 rgb24 pixels but received 16');
    expect(make([1, 2, 3])).toThrow('Expected a Buffer, typed array or ArrayBuffer');
    expect(() => new VideoFrame()).toThrow('VideoFrame.from()');
  });

  test('a closed frame throws, closes again quietly, and finishes the work it had started', async () => {
    const frame = VideoFrame.create({ format: 'yuv420p', width: 64, height: 64 });
    const pending = frame.toBuffer({ format: 'rgb24' });
    expect(frame.width).toBe(64);
    frame.close();
    frame.close();
    for (const use of [() => frame.width, () => frame.pts, () => frame.planes, () => frame.clone()]) {
      expect(use).toThrow(expect.objectContaining({ code: 'closed' }));
    }
    await expect(frame.toBuffer()).rejects.toMatchObject({ code: 'closed' });
    expect((await pending).length).toBe(64 * 64 * 3);
  });
});

describe('AudioFrame', () => {
  test('takes its format and layout from the arrays', () => {
    const planar = AudioFrame.from([Float32Array.of(1, 2), Float32Array.of(3, 4)], { sampleRate: 8000, pts: 4000 });
    expect(planar).toMatchObject({ format: 'fltp', layout: 'stereo', samples: 2, time: 0.5, duration: 2n });
    expect(planar.planes).toEqual([Float32Array.of(1, 2), Float32Array.of(3, 4)]);
    const packed = AudioFrame.from(Int16Array.of(1, 2, 3, 4, 5, 6), { sampleRate: 8000, layout: 6 });
    expect(packed).toMatchObject({ format: 's16', layout: '5.1', channels: 6, samples: 1 });
  });

  test('holds more channels than FFmpeg has inline planes', () => {
    const channels = Array.from({ length: 19 }, (_, channel) => Float64Array.of(channel, -channel));
    expect(AudioFrame.from(channels, { sampleRate: 48_000 }).copy().planes).toEqual(channels);
  });

  test('unsigned silence is the middle value', () => {
    expect(AudioFrame.create({ sampleRate: 8000, format: 'u8', samples: 2 }).planes).toEqual([Uint8Array.of(128, 128)]);
  });

  test.each([
    [Buffer.alloc(4), {}, /since the samples are raw bytes/],
    [new Float32Array(4), { format: 's16' }, /arrays of s16 samples/],
    [new Int16Array(3), { layout: 'stereo' }, /whole samples/],
    [new Int16Array(0), {}, /whole samples/],
    [[new Float32Array(2), new Float32Array(3)], {}, /one length/],
    [[new Float32Array(2)], { layout: 'stereo' }, /Expected 2 arrays/],
    [new Int16Array(2), { layout: 'sterio' }, /Did you mean "stereo"/],
    [new Int16Array(2), { layout: '99999999 channels' }, /Unknown channel layout/],
  ])('refuses bad samples (%#)', (samples, init, message) => {
    expect(() => AudioFrame.from(samples, { sampleRate: 8000, ...init })).toThrow(message);
  });
});

test('a FIFO cuts audio anew, keeping every sample and its time', () => {
  using fifo = new AudioFifo();
  fifo.write(AudioFrame.from(Int16Array.of(0, 1, 2), { sampleRate: 10, pts: 100 }));
  fifo.write(AudioFrame.from(Int16Array.of(3, 4, 5, 6), { sampleRate: 10, pts: 103 }));
  expect(() => fifo.write(AudioFrame.from(Int16Array.of(0), { sampleRate: 20 }))).toThrow(/differs/);
  const read = (...args) => {
    const frame = fifo.read(...args);
    return frame && [frame.pts, ...frame.planes[0]];
  };
  expect([read(2), read(3), read(3), fifo.samples]).toEqual([[100n, 0, 1], [102n, 2, 3, 4], undefined, 2]);
  expect([read(3, { partial: true }), read()]).toEqual([[105n, 5, 6], undefined]);
  fifo.close();
  expect(() => fifo.read()).toThrow('closed');
});
