import { FilterGraph, filter } from 'av-filter';
import type { Frame, Source } from 'av-util';

/** Mixes a voice over music, and turns the music down from `duckAt` seconds on. */
export async function* voiceOver(voice: Source<Frame>, music: Source<Frame>, duckAt: number): AsyncGenerator<Frame> {
  await using graph = new FilterGraph([
    [filter('volume', { volume: 1 }).as('music').from('music').to('bed')],
    [filter('amix', { normalize: false }).from('voice', 'bed')],
  ]);
  await graph.command('volume@music', 'volume', 0.25, { at: duckAt });
  yield* graph.process({ voice, music });
}

/** Makes several sizes of each picture, named by their height. */
export async function* ladder(frames: Source<Frame>, heights: number[]) {
  await using graph = new FilterGraph([
    [filter('split', { outputs: heights.length }).to(...heights.map((h) => `copy${h}`))],
    ...heights.map((h) => [filter('scale', { w: -2, h }).from(`copy${h}`).to(`${h}p`)]),
  ]);
  yield* graph.processAll(frames);
}
