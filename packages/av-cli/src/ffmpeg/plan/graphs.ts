import {
  escapeToken,
  inspectGraph,
  matchStreams,
  type OpenPadDescription,
  type PlanFilter,
  type PlanGraph,
  type PlanGraphInput,
  type PlanOptions,
} from 'av-convert/internal';
import { usageError } from '../../common/setting.js';
import { readTextFile } from '../options/text-file.js';
import { type Context, type InputStream, label, type OutputFile } from './context.js';
import { filterDevice } from './hardware.js';
import { trimFilters } from './range.js';
import { withCleanSubtitles } from './subtitle-filters.js';

/** The picture of a PAL disc, which is what subtitles with no size and no video were most likely made for. */
const DEFAULT_CANVAS: [number, number] = [720, 576];

/** Adds the graphs of `-filter_complex`, and offers their outputs to the output files. */
export async function planComplexGraphs(context: Context): Promise<void> {
  const { globals, graphs, pads } = context;
  const settings = [...globals.all('filter_complex'), ...globals.all('filter_complex_script')];
  for (const { name, value, typed } of globals.list.filter((setting) => settings.includes(setting))) {
    const text = name === 'filter_complex' ? value : readTextFile(context.command, value, typed);
    const open = await inspectGraph(await withCleanSubtitles(context, text));
    const sources = open.inputs.map((pad) => ({ stream: use(findSource(context, pad)), filter: pad.filter }));
    for (const [output, pad] of open.outputs.entries())
      pads.push({ ...pad, graph: graphs.length, output, sources, isUsed: false });
    const inputs = sources.map(({ stream }) => graphInput(context, stream));
    const options = threadOptions(context, 'filter_complex_threads');
    graphs.push({ ...commonFields(context), text, options, inputs, outputs: open.outputs.map(() => ({})) });
  }
}

/** Adds the graph that takes one input stream to one encoder, and returns its index. */
export function addSimpleGraph(
  context: Context,
  output: OutputFile,
  source: InputStream,
  text: string,
  threads?: string,
): number {
  const options: PlanOptions = {
    ...(threads && /^\d+$/.test(threads) && { threads }),
    ...threadOptions(context, 'filter_threads'),
  };
  for (const [name, home] of [
    ['scale_sws_opts', 'scaler'],
    ['aresample_swr_opts', 'resampler'],
  ] as const) {
    const pairs = Object.entries(output.library.options(home)).map(
      ([key, value]) => `${key}=${escapeToken(value, ':')}`,
    );
    if (pairs.length > 0) options[name] = pairs.join(':');
  }
  return (
    context.graphs.push({
      ...commonFields(context),
      text,
      options,
      inputs: [graphInput(context, source)],
      outputs: [{}],
    }) - 1
  );
}

export function use(stream: InputStream): InputStream {
  stream.isUsed = true;
  return stream;
}

function commonFields(context: Context): Pick<PlanGraph, 'forbidConversions' | 'device'> {
  return { forbidConversions: !context.globals.flag('auto_conversion_filters', true), device: filterDevice(context) };
}

function threadOptions({ globals }: Context, name: string): PlanOptions {
  const setting = globals.get(name);
  return setting && setting.value !== 'auto' ? { threads: String(setting.integer(0)) } : {};
}

/** A label names an input stream. A pad without one gets the first stream of its type that nothing uses yet. */
function findSource({ inputs }: Context, pad: OpenPadDescription): InputStream {
  if (pad.label === null) {
    const free = inputs
      .flatMap((input) => input.streams)
      .find(({ type, isUsed, isDisabled }) => type === pad.type && !isUsed && !isDisabled);
    if (free) return free;
    throw usageError(`No ${pad.type} stream is left for the unlabelled input of filter ${pad.filter}`);
  }
  const [, index, specifier = ''] = /^(\d*):?(.*)$/s.exec(pad.label) ?? [];
  const input = inputs[Number(index)];
  if (index === '' && !/^([vVasipm](:|$)|#)/.test(specifier))
    throw usageError(`No filter has the output [${pad.label}], which ${pad.filter} takes`);
  if (!input) throw usageError(`The filter graph names [${pad.label}], but there is no input ${Number(index)}`);
  const { streams, programs } = input.opened.description;
  const stream = matchStreams(specifier, streams, programs)
    .map((match) => input.streams[match.index])
    .find((candidate) => candidate?.type === pad.type || (candidate?.type === 'subtitle' && pad.type === 'video'));
  if (!stream) throw usageError(`Stream specifier [${pad.label}] in the filter graph matches no ${pad.type} stream`);
  if (stream.isDisabled) throw usageError(`The filter graph names [${pad.label}], which an input option has disabled`);
  return stream;
}

function graphInput(context: Context, stream: InputStream): PlanGraphInput {
  const { type, settings, file, reference } = stream;
  if (type === 'subtitle') prepareCanvas(stream);
  return {
    from: reference,
    upright: type === 'video' && isTurnedUpright(stream),
    keepGraph: !settings.flag('reinit_filter', true),
    filters: [...(type === 'audio' ? audioInputFilters(context) : []), ...trimFilters(type, file.range)],
  };
}

export function isTurnedUpright({ settings }: InputStream): boolean {
  return settings.flag('autorotate', true);
}

function prepareCanvas({ description, plan, file, reference }: InputStream): void {
  if (description.codecProperties.includes('textSubtitle')) {
    throw usageError(
      `Stream ${label(reference)} holds text subtitles, which a graph cannot take as pictures. Use the subtitles filter`,
    );
  }
  const sized =
    description.width > 0
      ? [description]
      : file.opened.description.streams.filter(({ type, width }) => type === 'video' && width > 0);
  const largest = (side: 'width' | 'height') => Math.max(...sized.map((stream) => stream[side]));
  plan.canvas ??= sized.length > 0 ? [largest('width'), largest('height')] : DEFAULT_CANVAS;
}

function audioInputFilters({ globals }: Context): PlanFilter[] {
  const filters: PlanFilter[] = [];
  const stretch = globals.get('async')?.integer(0) ?? 0;
  if (stretch > 0) {
    const threshold = globals.get('adrift_threshold')?.number();
    const options = {
      async: String(stretch),
      first_pts: '0',
      ...(threshold !== undefined && { min_hard_comp: String(threshold) }),
    };
    filters.push({ name: 'aresample', options });
  }
  const volume = globals.get('vol')?.integer(0) ?? 256;
  if (volume !== 256) filters.push({ name: 'volume', options: { volume: String(volume / 256) } });
  return filters;
}
