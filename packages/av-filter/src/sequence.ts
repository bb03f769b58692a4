import type { Frame } from 'av-util';
import { BatchSequence, closeAll, Feed, workingAhead } from 'av-util/internal';
import { type GraphPads, type GraphSources, inInputOrder, namedSources, type PadName } from './pads.js';
import type { OutputFrame, Runner } from './runner.js';

export interface SequenceSteps<T> {
  /** Takes the graph over. Resolves to its pads and the frames that it has already made. */
  start(): Promise<{ pads: GraphPads; made: OutputFrame[] }>;
  present(frame: Frame, output: PadName): T;
}

/** Runs a graph to its end, reading each source only when the graph asks for that input. */
export function graphSequence<T>(
  runner: Runner,
  sources: GraphSources<Frame> | undefined,
  signal: AbortSignal | undefined,
  steps: SequenceSteps<T>,
): AsyncIterableIterator<T> {
  const named = namedSources(sources).map(([name, source]) => [name, new Feed('each source', source, signal)] as const);
  let started: { pads: GraphPads; feeds: Feed<Frame>[] } | undefined;
  let isOver = false;

  const advance = async (): Promise<OutputFrame[] | undefined> => {
    if (!started) {
      const { pads, made } = await steps.start();
      started = { pads, feeds: inInputOrder(pads.inputs, named) };
      return made;
    }
    if (isOver || runner.hasEnded) return undefined;
    const input = runner.needs;
    if (input === undefined) return await runner.resume(signal);
    return await started.feeds[input]?.submitNext((frames) => runner.send(input, frames ?? [], !frames, signal));
  };
  const present = ([output, frame]: OutputFrame) => steps.present(frame, started?.pads.outputs[output]?.name ?? output);

  return new BatchSequence({
    signal,
    read: workingAhead(async () => (await advance())?.map(present)),
    end: async (unread) => {
      isOver = true;
      closeAll(unread);
      await Promise.all(named.map(([, feed]) => feed.end()));
    },
  });
}
