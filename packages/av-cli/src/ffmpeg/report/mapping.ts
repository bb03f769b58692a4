import type { CoderInfo } from 'av-convert/internal';
import { type Context, label } from '../plan/context.js';

/** `h264 (libx264)`, or `aac (native)` for FFmpeg's own. */
function coderName(coder: CoderInfo | undefined): string {
  return coder ? `${coder.codec} (${coder.name === coder.codec ? 'native' : coder.name})` : '? (?)';
}

/** The "Stream mapping" block, in the layout that other programs read. */
export function describeMapping({ pads, outputs, graphs: allGraphs }: Context): string {
  const graphs = new Map(pads.map(({ graph, sources }) => [graph, sources]));
  const suffix = (graph: number) => (allGraphs.length > 1 ? ` (graph ${graph})` : '');
  const intoGraphs = [...graphs].flatMap(([graph, sources]) =>
    sources.map(
      ({ stream, filter }) =>
        `Stream ${label(stream.reference)} (${stream.decoder?.name ?? '?'}) -> ${filter}${suffix(graph)}`,
    ),
  );
  const intoOutputs = outputs.flatMap((output) =>
    output.streams.map(({ index, feed, encoder }) => {
      const target = `#${output.index}:${index}`;
      if ('attachment' in feed) return `File ${feed.attachment} -> Stream ${target}`;
      if ('pad' in feed) return `${feed.pad.filter}${suffix(feed.pad.graph)} -> Stream ${target} (${encoder?.name})`;
      const how = encoder ? `${coderName(feed.stream.decoder)} -> ${coderName(encoder)}` : 'copy';
      return `Stream ${label(feed.stream.reference)} -> ${target} (${how})`;
    }),
  );
  return ['Stream mapping:', ...intoGraphs, ...intoOutputs].join('\n  ');
}
