import { FilterGraph, filter } from 'av-filter';
import { collect, ffmpeg } from 'test-support';
import { describe, expect, test } from 'vitest';
import { level, picture, range, shadeOf } from './support.js';

const pictures = (count, init) => range(count).map((shade) => picture(shade, init));

describe('sequences', () => {
  test("a source filter and a chain give ffmpeg's pixels", async () => {
    const text = 'testsrc2=s=64x48:d=0.4,vflip,boxblur=2,crop=40:30,vflip';
    await using graph = new FilterGraph(text);
    const frames = await collect(graph.process());
    const expected = await ffmpeg(['-f', 'lavfi', '-i', text, '-f', 'rawvideo', '-']);
    expect(Buffer.concat(await Promise.all(frames.map((frame) => frame.toBuffer()))).equals(expected)).toBe(true);
    const { data, stride } = frames[0].planes[0];
    expect([...data.subarray(29 * stride, 29 * stride + 40)]).toEqual([...expected.subarray(29 * 40, 30 * 40)]);
  });

  test('frames with no times get them from the frame rate, and a new rate gives new durations', async () => {
    await using graph = new FilterGraph('fps=5', { frameRate: 10 });
    const frames = await collect(graph.process(pictures(10)));
    expect(frames.map((frame) => [shadeOf(frame), frame.time, frame.duration])).toEqual(
      range(5).map((index) => [2 * index, index / 5, 1n]),
    );
  });

  test('inputs are read only as the graph asks, and left when it ends', async () => {
    let read = 0;
    function* endless() {
      for (;;) yield picture(read++ % 256);
    }
    await using graph = new FilterGraph('[left][right]hstack=shortest=1');
    const frames = await collect(graph.process({ right: endless(), left: pictures(20) }));
    expect(frames.map((frame) => [frame.planes[0].data[0], frame.planes[0].data[16]])).toEqual(
      range(20).map((shade) => [shade, shade]),
    );
    expect(read).toBeLessThan(25);
  });

  test('video and audio leave by several outputs', async () => {
    await using graph = new FilterGraph([
      [filter('split').from('v').to('same', 'rest')],
      [filter('negate').from('rest').to('negative')],
      [filter('volume', { volume: 0.5 }).from('a').to('quiet')],
    ]);
    expect((await graph.pads()).inputs).toEqual([
      { name: 'v', type: 'video', filter: 'split' },
      { name: 'a', type: 'audio', filter: 'volume' },
    ]);
    const values = { same: [], negative: [], quiet: [] };
    for await (const { output, frame } of graph.processAll({ v: pictures(3), a: [level(1), level(0.5)] })) {
      values[output].push(frame.planes[0].data?.[0] ?? frame.planes[0][0]);
    }
    expect(values).toEqual({ same: [0, 1, 2], negative: [255, 254, 253], quiet: [0.5, 0.25] });
  });

  test.each([
    ['an endless source', 'color=s=16x16', undefined],
    ['an endless loop', 'loop=-1:1', () => [picture(1)]],
    ['a gap of years', 'fps=25', () => [0, 1e8].map((pts) => picture(1, { pts, timeBase: 1 }))],
  ])('%s makes frames only as they are read', async (_, text, source) => {
    await using graph = new FilterGraph(text);
    let count = 0;
    for await (const frame of graph.process(source?.())) {
      frame.close();
      if (++count === 1000) break;
    }
    expect(count).toBe(1000);
  });

  test('an empty source gives nothing, and a graph may have no output', async () => {
    expect(await collect(new FilterGraph('hflip').process([]))).toEqual([]);
    const lines = [];
    await using graph = new FilterGraph('showinfo,nullsink', {
      logLevel: 'info',
      onLog: ({ message }) => lines.push(message),
    });
    expect(await collect(graph.process(pictures(3)))).toEqual([]);
    expect(lines.filter((line) => line.startsWith('n:')).length).toBe(3);
  });
});

describe('frames that change', () => {
  const changing = () => [...pictures(3), ...range(3).map((shade) => picture(shade + 3, { width: 32 }))];
  const summary = (frames) => frames.map((frame) => `${shadeOf(frame)}:${frame.width}`).join(' ');

  test('the graph is built anew, and loses none of the frames that it held', async () => {
    await using graph = new FilterGraph('fps=25,scale=iw/2:ih');
    expect(summary(await collect(graph.process(changing())))).toBe('0:8 1:8 2:8 3:16 4:16 5:16');
  });

  test('keepFormat converts them instead, so filters keep their state', async () => {
    await using graph = new FilterGraph('trim=start_frame=2', { keepFormat: true });
    expect(summary(await collect(graph.process(changing())))).toBe('2:16 3:16 4:16 5:16');
  });

  test('a graph that pads its end, or has several inputs, converts them too', async () => {
    await using padded = new FilterGraph('tpad=stop=1:stop_mode=clone');
    expect(summary(await collect(padded.process(changing())))).toBe('0:16 1:16 2:16 3:16 4:16 5:16 5:16');
    await using stacked = new FilterGraph('vstack');
    expect(summary(await collect(stacked.process([changing(), [picture(9)]])))).toBe('0:16 1:16 2:16 3:16 4:16 5:16');
  });

  test.each([false, true])('audio that changes rate keeps its length (keepFormat %s)', async (keepFormat) => {
    await using graph = new FilterGraph('aresample=16000', { keepFormat });
    const frames = await collect(graph.process([level(1), level(1, { sampleRate: 4000 })]));
    expect(frames.reduce((sum, frame) => sum + frame.samples, 0)).toBe(6000);
  });
});

describe('push, pull and commands', () => {
  test('a command changes the frames after it, and outlasts a new graph', async () => {
    await using graph = new FilterGraph([filter('volume', { volume: 1 }).as('gain')]);
    graph.push(level(1));
    graph.command('volume@gain', 'volume', 0.25);
    graph.push(level(1));
    graph.push(level(1, { sampleRate: 4000 }));
    const frames = await Promise.all(range(4).map(() => graph.pull()));
    expect(frames.map((frame) => frame?.planes[0][0])).toEqual([1, 0.25, 0.25, undefined]);
    await expect(graph.command('volume@gain', 'colour', 1)).rejects.toThrow(
      "Command 'colour' for filter 'volume@gain'",
    );
  });

  test('a command can wait for a time', async () => {
    await using graph = new FilterGraph('volume=1');
    await graph.command('volume', 'volume', 0, { at: '250ms' });
    expect((await collect(graph.process(range(4).map(() => level(1))))).map((frame) => frame.planes[0][0])).toEqual([
      1, 1, 0, 0,
    ]);
  });

  test('held frames come out after end', async () => {
    await using graph = new FilterGraph('[in]reverse[out]');
    await Promise.all(pictures(50).map((frame) => graph.push(frame, { input: 'in' })));
    expect(await graph.pull()).toBeUndefined();
    await graph.end();
    const frames = await Promise.all(range(50).map(() => graph.pull({ output: 'out' })));
    expect(frames.map(shadeOf)).toEqual(range(50).reverse());
    await expect(graph.push(picture(0))).rejects.toThrow("Input 'in' of the filter graph has ended");
  });

  test('waiting for an output that has ended does not fill memory with the others', async () => {
    await using graph = new FilterGraph('color=s=2x2,split[a][b];[a]trim=end_frame=1[short]');
    await graph.pull({ output: 'short' });
    await expect(graph.pull({ output: 'short' })).rejects.toMatchObject({ code: 'limit-exceeded' });
  });
});

describe('misuse', () => {
  test.each([
    ['scael=2:2', () => pictures(1), 'Unknown filter "scael". Did you mean "scale"?'],
    ['hflip,crop=out_ww=2', () => pictures(1), 'Unknown option "out_ww" for filter crop. Did you mean "out_w"?'],
    ['crop=99:99', () => pictures(1), /too big/],
    ['hflip,volume', () => pictures(1), /type mismatch/],
    ['hflip', () => [level(1)], 'takes video, not audio'],
    ['hflip', () => undefined, 'Input 0 of the filter graph has no source'],
    ['overlay', () => pictures(1), 'Name an input of the filter graph. It has: 0, 1'],
    ['[main][logo]overlay', () => ({ main: pictures(1) }), 'Input "logo" of the filter graph has no source'],
    ['[main][logo]overlay', () => ({ main: pictures(1), lgoo: [] }), 'Did you mean "logo"?'],
    [
      '[main][logo]overlay',
      () => ({ main: pictures(1), logo: [] }),
      "Input 'logo' of the filter graph ended with no frame",
    ],
    ['split', () => pictures(1), 'use processAll()'],
    ['[a]hflip[b];[b]vflip[a]', () => undefined, /./],
    ['[x][a]hstack,split[a][y]', () => ({ x: pictures(1) }), /./],
  ])('%s (%#)', async (text, sources, message) => {
    await using graph = new FilterGraph(text);
    await expect(collect(graph.process(sources()))).rejects.toThrow(message);
  });

  test('an absurd graph is refused before FFmpeg sees it', () => {
    expect(() => new FilterGraph('null,'.repeat(200_000))).toThrow('at most 10000 filters');
    expect(() => new FilterGraph('x'.repeat(5e6))).toThrow(expect.objectContaining({ code: 'limit-exceeded' }));
  });

  test('a graph that is closed or used up throws', async () => {
    const graph = new FilterGraph('null');
    await collect(graph.process(pictures(1)));
    await expect(collect(graph.process(pictures(1)))).rejects.toMatchObject({ code: 'invalid-state' });
    await Promise.all([graph.close(), graph.close()]);
    await expect(graph.pull()).rejects.toMatchObject({ code: 'closed' });
  });

  test('an abort ends an endless graph', async () => {
    await using graph = new FilterGraph('anullsrc');
    const controller = new AbortController();
    const read = async () => {
      for await (const _ of graph.process(undefined, { signal: controller.signal })) controller.abort();
    };
    await expect(read()).rejects.toMatchObject({ code: 'aborted' });
  });
});
