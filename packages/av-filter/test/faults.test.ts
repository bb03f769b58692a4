// Each runs in a process of its own, which must end by itself, and cleanly.
import { survives as survivesScript } from 'test-support';
import { test } from 'vitest';

const survives = (source) =>
  survivesScript(`
    import { FilterGraph } from 'av-filter';
    import { AudioFrame, VideoFrame } from 'av-util';
    const picture = () => VideoFrame.create({ format: 'yuv420p', width: 16, height: 16 });
    const sound = () => AudioFrame.create({ samples: 64, sampleRate: 8000, layout: 'mono', format: 's16' });
    ${source}`);

test('a graph that runs on without a frame can be aborted, and closed', () =>
  survives(`
    for (const [text, sources] of [
      ['testsrc=s=16x16,select=0'],
      ['life=s=16x16,select=0'],
      ['sine,aselect=0'],
      ['testsrc=s=16x16,nullsink'],
      ['loop=-1:1,select=0', [picture(), picture()]],
      ['tpad=stop=-1,select=0', [picture()]],
      ['setpts=N*1e15,fps=25,select=0', [picture(), picture(), picture()]],
      ['apad,aselect=0', [sound()]],
      ['aloop=-1:64,aselect=0', [sound(), sound()]],
    ]) {
      await using graph = new FilterGraph(text);
      await assert.rejects(drain(graph.processAll(sources, { signal: AbortSignal.timeout(50) })), { code: 'timeout' }, text);
    }
    const graph = new FilterGraph('testsrc=s=16x16,select=0');
    const pulling = assert.rejects(graph.pull(), { code: 'closed' });
    await sleep(50);
    await Promise.all([graph.close(), pulling]);
    console.log('done');
  `));

test('frames that come seldom, or before an endless silence, are all handed out', () =>
  survives(`
    for (const source of ['testsrc=s=16x16', 'life=s=16x16']) {
      await using graph = new FilterGraph(source + ",select='lt(n,1000)*not(mod(n,300))'");
      const frames = graph.process();
      for (const time of [0, 12, 24, 36]) assert.equal((await frames.next()).value.time, time);
    }
    console.log('done');
  `));

test('a graph with a pad that is linked to nothing throws', () =>
  survives(`
    for (const text of ['[a][b]overlay', 'split', '[in]hflip[x];[y]vflip[out]', '[x]hflip[x]', 'split[a][b];[a]nullsink;[c]null']) {
      await using graph = new FilterGraph(text);
      await assert.rejects(drain(graph.process([picture()])), { name: 'InvalidArgumentError' }, text);
    }
    console.log('done');
  `));
