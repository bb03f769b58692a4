// `-explain`: the plan for people, or as JSON.

import {
  type EncodeSource,
  formatTime,
  type Plan,
  type PlanFilter,
  type PlanGraph,
  type PlanOptions,
  type StreamDescription,
} from 'av-convert/internal';
import { type Context, type InputStream, label, type OutputStream } from '../plan/context.js';

const MODES = {
  passthrough: 'keep every frame',
  variable: 'variable frame rate: drop frames that share a tick',
  constant: 'constant frame rate: repeat or drop frames',
  constantFromFirst: 'constant frame rate from the first frame on: repeat or drop frames',
};

/** Without the fields that only say "no" or "none". */
export function planAsJson(plan: Plan): string {
  const isDefault = (key: string, value: unknown): boolean => {
    if (value === false) return key !== 'probe' && key !== 'topFieldFirst';
    if (key === 'probe') return value === true;
    const isEmpty = typeof value === 'object' && value !== null && Object.values(value).every((item) => !item);
    return (
      isEmpty &&
      [
        'options',
        'decoderOptions',
        'metadata',
        'disposition',
        'filters',
        'chapters',
        'programs',
        'forcedDecoders',
        'allowedFrameRates',
        'trace',
        'timing',
      ].includes(key)
    );
  };
  return `${JSON.stringify(plan, (key, value) => (isDefault(key, value) ? undefined : value), 2)}\n`;
}

export function explainPlan(context: Context): string {
  const lines = context.inputs.map(
    ({ index, url, opened, start, range }) =>
      `Input #${index}: ${url} (${opened.description.format.name})${span(start, range.duration)}`,
  );
  for (const { index, url, plan, streams } of context.outputs) {
    lines.push(`Output #${index}: ${url} (${plan.format})${span(plan.start, plan.duration)}`);
    for (const stream of streams)
      lines.push(
        `  Stream #${index}:${stream.index} (${stream.type})`,
        ...steps(context, stream).map((step) => `    ${step}`),
      );
  }
  const unused = context.inputs.flatMap((input) => input.streams).filter((stream) => !stream.isUsed);
  if (unused.length > 0) lines.push('Left out:', ...unused.map((stream) => `  ${describe(stream)}`));
  return `${lines.join('\n')}\n`;
}

function span(start: number | undefined, duration: number | undefined): string {
  return (
    (start === undefined ? '' : `, from ${formatTime(start / 1e6)}`) +
    (duration === undefined ? '' : `, for ${formatTime(duration / 1e6)}`)
  );
}

function describe({ reference, description }: InputStream): string {
  const { codec, type, width, height, pixelFormat, sampleRate, sampleFormat, channelLayout, channels } = description;
  const details = {
    video: `${width}x${height} ${pixelFormat}`,
    audio: `${sampleRate} Hz ${channelLayout ?? `${channels} channels`} ${sampleFormat}`,
  };
  return `${label(reference)} (${[codec ?? type, ...(type === 'video' || type === 'audio' ? [details[type]] : [])].join(', ')})`;
}

function withOptions(name: string, options: PlanOptions = {}): string {
  return [name, ...Object.entries(options).map(([key, value]) => `${key}=${value}`)].join(' ');
}

function steps(context: Context, { plan, feed }: OutputStream): string[] {
  const { source, bitstreamFilters } = plan;
  const inputs = 'stream' in feed ? [feed.stream] : 'pad' in feed ? feed.pad.sources.map(({ stream }) => stream) : [];
  const decoded = inputs.map((stream) => `decode ${describe(stream)}`);
  const last = bitstreamFilters ? [`rewrite packets with ${bitstreamFilters}`] : [];
  if (source.kind === 'attachment') return [`attach ${source.path}`];
  if (source.kind === 'copy' || source.kind === 'sequence' || source.kind === 'packed')
    return [...inputs.map((stream) => `copy ${describe(stream)}`), ...last];
  const filtering =
    source.kind === 'encode' ? filterSteps(context.graphs[source.graph] as PlanGraph, source, inputs) : [];
  return [...decoded, ...filtering, `encode with ${withOptions(source.encoder.name, source.encoder.options)}`, ...last];
}

function filterSteps(graph: PlanGraph, { output, timing }: EncodeSource, inputs: readonly InputStream[]): string[] {
  const before = graph.inputs.flatMap(({ upright, filters = [] }, index) => {
    const { rotation = 0 } = inputs[index]?.plan.orientation ?? inputs[index]?.description ?? {};
    return [...(upright && rotation ? [`turn upright by ${Math.round(rotation)}°`] : []), ...filters.map(inserted)];
  });
  const isFiltered = !/^a?null$/.test(graph.text);
  const known = isFiltered ? undefined : inputs[0]?.description;
  const after = (graph.outputs[output]?.filters ?? []).flatMap((filter) =>
    /^a?format$/.test(filter.name) ? conversions(filter, known) : inserted(filter),
  );
  const rate = timing?.frameRate ? `, ${timing.frameRate.join('/')} fps` : '';
  return [
    ...before,
    ...(isFiltered ? [`filter with ${graph.text}`] : []),
    ...after,
    ...(timing?.mode ? [MODES[timing.mode] + rate] : []),
  ];
}

function inserted({ name, options }: PlanFilter): string {
  return `insert ${withOptions(name, options)}`;
}

/** Where the frames' format is known, only the conversions that will happen; otherwise those that may. */
function conversions({ options = {} }: PlanFilter, known: StreamDescription | undefined): string[] {
  const properties: Record<string, [what: string, own: unknown]> = {
    pix_fmts: ['pixel format', known?.pixelFormat],
    sample_fmts: ['sample format', known?.sampleFormat],
    sample_rates: ['sample rate', known?.sampleRate],
    channel_layouts: ['channels', known?.channelLayout],
    color_spaces: ['colour space', known?.color.space],
    color_ranges: ['colour range', known?.color.range],
  };
  return Object.entries(options).flatMap(([name, list]) => {
    const [[what, own] = [name, undefined], allowed] = [properties[name], list.split('|')];
    const target =
      allowed.length > 1 ? `the nearest of ${allowed.slice(0, 6).join(', ')}${allowed.length > 6 ? ', …' : ''}` : list;
    if (own == null) return [`convert the ${what}, if need be, to ${target}`];
    return allowed.includes(String(own)) ? [] : [`convert the ${what} from ${own} to ${target}`];
  });
}
