import type { PlanStream } from '../plan/plan.js';
import type { MediaSource } from '../shared/media-source.js';
import { NOWHERE, prepareNowhere } from '../shared/nowhere.js';
import type { JobScope, RunOptions } from '../shared/scope.js';
import { isCoverArt } from '../shared/streams.js';

export interface Extent {
  /** Where the stream ends, in seconds from the start of the media. */
  end: number;
  packets: number;
  bytes: number;
}

/** Reads every packet, and decodes none. The result is by stream index. */
export async function measureStreams(
  scope: JobScope,
  source: MediaSource,
  share?: RunOptions['share'],
): Promise<Map<number, Extent>> {
  const timed = source.description.streams.filter(
    (stream) => stream.usable && ['video', 'audio', 'subtitle'].includes(stream.type) && !isCoverArt(stream),
  );
  const extents = new Map<number, Extent>();
  if (timed.length === 0) return extents;
  const streams = timed.map(
    ({ index }): PlanStream => ({
      source: { kind: 'copy', from: { input: 0, stream: index }, keepLeadingFrames: true },
    }),
  );
  const plan = {
    version: 1 as const,
    inputs: [{ ...source.plan, offset: -source.origin }],
    outputs: [{ ...NOWHERE, streams }],
  };
  await scope.run(plan, [await source.take()], [await prepareNowhere(scope)], {
    share,
    onFinished({ outputs }) {
      for (const [place, { time, packets, bytes }] of outputs[0]?.streams.entries() ?? []) {
        if (time !== null) extents.set(timed[place]?.index ?? 0, { end: time / 1e6, packets, bytes });
      }
    },
  });
  return extents;
}

/** Where the last stream ends. */
export function endOf(extents: Map<number, Extent>): number | undefined {
  return extents.size > 0 ? Math.max(...[...extents.values()].map(({ end }) => end)) : undefined;
}
