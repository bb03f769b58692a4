import { type CoderInfo, expectSampleFormat, getChannelLayout, type PlanFilter } from 'av-convert/internal';
import { parsePairs } from '../../common/pairs.js';
import { usageError } from '../../common/setting.js';
import { typeOf } from './context.js';
import { type StreamRequest, sourceStream } from './stream.js';

/** The filters that give samples the rate, channels and format asked for, or else ones that the encoder takes. */
export function audioFilters(request: StreamRequest, encoder: CoderInfo): PlanFilter[] {
  const { settings, output } = request;
  const format = settings.get('sample_fmt');
  const rate = settings.get('ar')?.integer(0);
  const layout = chosenLayout(request, encoder);
  const lists = {
    sample_fmts: format ? [expectSampleFormat(format.value)] : encoder.sampleFormats,
    sample_rates: rate ? [rate] : encoder.sampleRates,
    channel_layouts: layout ? [layout] : encoder.channelLayouts,
  };
  const options = Object.fromEntries(
    Object.entries(lists).flatMap(([name, list]) => (list.length > 0 ? [[name, list.join('|')]] : [])),
  );
  const filters = mappedChannels(request);
  if (Object.keys(options).length > 0) filters.push({ name: 'aformat', options });
  // Endless padding is safe only where video ends the output.
  const isPadded = output.settings.flag('shortest') && output.feeds.some((feed) => typeOf(feed) === 'video');
  const padding = isPadded ? settings.get('apad') : undefined;
  if (padding) filters.push({ name: 'apad', options: Object.fromEntries(parsePairs(padding.value, padding.typed)) });
  return filters;
}

function chosenLayout({ settings }: StreamRequest, encoder: CoderInfo): string | undefined {
  const [layout, count] = [settings.get('ch_layout'), settings.get('ac')?.integer(0, 512)];
  if (layout) return getChannelLayout(layout.value).name;
  if (!count) return undefined;
  const usual = getChannelLayout(count).name;
  return encoder.channelLayouts.find((name) => getChannelLayout(name).channels.length === count) ?? usual;
}

/** `-map_channel` as a `pan` filter. A channel of -1 is silent. */
function mappedChannels(request: StreamRequest): PlanFilter[] {
  const { context, output, index } = request;
  const source = sourceStream(request);
  const channels = output.settings.all('map_channel').flatMap((setting) => {
    const match = /^(?:-1|(\d+)\.(\d+)\.(\d+)(\?)?)(?::(\d+)\.(\d+))?$/.exec(setting.value);
    if (!match) throw setting.invalid('input.stream.channel or -1, which :output.stream may follow');
    const [, input, stream, channel, optional, toOutput, toStream] = match;
    if (toOutput !== undefined && (Number(toOutput) !== output.index || Number(toStream) !== index)) return [];
    if (channel === undefined) return [-1];
    const named = context.inputs[Number(input)]?.streams[Number(stream)];
    if (named && Number(channel) < named.description.channels) return named === source ? [Number(channel)] : [];
    if (optional) return [];
    throw usageError(
      `-map_channel ${setting.value} names a channel that does not exist. To allow that, add a trailing '?'`,
    );
  });
  if (channels.length === 0) return [];
  const routes = channels.flatMap((from, to) => (from < 0 ? [] : [`c${to}=c${from}`]));
  return [
    {
      name: 'pan',
      options: { args: [`${channels.length}c`, ...(routes.length > 0 ? routes : ['c0=0*c0'])].join('|') },
    },
  ];
}
