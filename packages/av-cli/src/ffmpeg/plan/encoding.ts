// An encoded video or audio stream: the graph that feeds it, and the filters that suit its frames to the encoder.

import type {
  CoderInfo,
  EncodeSource,
  PlanEncoder,
  PlanGraph,
  PlanGraphOutput,
  PlanStream,
  PlanTiming,
} from 'av-convert/internal';
import { usageError } from '../../common/setting.js';
import { readTextFile } from '../options/text-file.js';
import { audioFilters } from './audio.js';
import type { InputStream } from './context.js';
import { addSimpleGraph, isTurnedUpright } from './graphs.js';
import { trimFilters } from './range.js';
import type { StreamRequest } from './stream.js';
import { videoTiming } from './timing.js';
import { configureVideoEncoder, videoFilters } from './video.js';

export function planEncoding(request: StreamRequest, encoder: CoderInfo, plan: PlanEncoder): PlanStream {
  const { context, output, type, settings } = request;
  const text = filterText(request);
  const { graph: graphIndex, output: padIndex, origin } = connect(request, text, plan);
  const graph = context.graphs[graphIndex] as PlanGraph;
  const pad = graph.outputs[padIndex] as PlanGraphOutput;
  const filters = type === 'video' ? videoFilters(request, encoder, plan, graph) : audioFilters(request, encoder);
  pad.filters = [...filters, ...trimFilters(type, output.plan)];
  const timeBase = encoderTimeBase(request, origin);
  const source: EncodeSource = {
    kind: 'encode',
    graph: graphIndex,
    output: padIndex,
    origin: origin?.reference,
    encoder: plan,
    timing: { timeBase },
  };
  if (type === 'audio') return { source };

  pad.allowResize = !settings.flag('autoscale', true);
  const { dropTimestamps, ...timing } = videoTiming(request, encoder, origin, text !== undefined);
  source.timing = { ...timing, timeBase };
  source.keepDolbyVision = context.version < 7;
  const recordFrames = configureVideoEncoder(request, plan);
  return { source, dropTimestamps, recordFrames, orientation: origin && isTurnedUpright(origin) ? {} : undefined };
}

function filterText({ context, settings, output, index, feed }: StreamRequest): string | undefined {
  const filters = settings.all('filter');
  const [filter, script] = [filters.at(-1), settings.get('filter_script')];
  const stream = `output stream #${output.index}:${index}`;
  if (filter && script) throw usageError(`Both ${filter.typed} and ${script.typed} are given for ${stream}`);
  const given = filter ?? script;
  if (given && 'pad' in feed) {
    throw usageError(
      `${given.typed} cannot be used for ${stream}, which comes from a complex graph. Add its filters to that graph`,
    );
  }
  return script ? readTextFile(context.command, script.value, script.typed) : filter?.value;
}

/** `origin` is the one input stream that the frames are made from, if there is just one. */
function connect(
  { context, output, feed, type, settings, index }: StreamRequest,
  text: string | undefined,
  encoder: PlanEncoder,
): { graph: number; output: number; origin: InputStream | undefined } {
  if ('pad' in feed)
    return { ...feed.pad, origin: feed.pad.sources.length === 1 ? feed.pad.sources[0]?.stream : undefined };
  if (!('stream' in feed)) throw usageError('An attachment cannot be encoded');
  const filters = settings.all('filter');
  if (filters.length > 1) {
    context.command.log.warning(
      `Output stream #${output.index}:${index} has several filter options; only the last, '${text}', is used`,
    );
  }
  const graph = addSimpleGraph(
    context,
    output,
    feed.stream,
    text ?? (type === 'video' ? 'null' : 'anull'),
    encoder.options?.threads,
  );
  return { graph, output: 0, origin: feed.stream };
}

function encoderTimeBase(
  { settings, context }: StreamRequest,
  origin: InputStream | undefined,
): PlanTiming['timeBase'] {
  const setting = settings.get('enc_time_base');
  if (!setting || setting.value === '0') return undefined;
  if (setting.value === 'filter') return 'filter';
  if (setting.value !== '-1' && setting.value !== 'demux') return setting.ratio();
  if (!origin)
    context.command.log.warning(`${setting.typed} has no effect on a stream that is not made from one input stream`);
  return origin?.description.timeBase;
}
