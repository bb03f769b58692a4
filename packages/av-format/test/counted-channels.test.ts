import { FilterGraph } from 'av-filter';
import { openInput } from 'av-format';
import { collect, fixture } from 'test-support';
import { expect, test } from 'vitest';

test.each(['volume=0.5', 'highpass', 'pan=stereo|c0=c0|c1=c0', 'aecho=delays=1:decays=0.1', 'stereotools'])(
  'sound whose channels are only counted passes %s',
  async (text) => {
    await using input = await openInput(await fixture('tone.wav'));
    await using graph = new FilterGraph(text);
    const frames = await collect(graph.process(input.decode('audio')));
    expect(frames.reduce((sum, frame) => sum + frame.samples, 0) / 48_000).toBeCloseTo(4, 2);
  },
);
