// Which streams an output gets, and in what order.

import { didYouMean, matchStreams, native, preferredCoder } from 'av-convert/internal';
import { type Setting, usageError } from '../../common/setting.js';
import {
  type Context,
  type Feed,
  type GraphPad,
  type InputStream,
  isTypeDisabled,
  label,
  type OutputFile,
} from './context.js';

export function selectFeeds(context: Context, output: OutputFile): Feed[] {
  // Graph outputs without a label go to the first output, and stand in for the automatic choice of their type.
  const unlabelled = context.pads.filter((pad) => pad.label === null && !pad.isUsed).map(claim);
  const maps = output.settings.all('map');
  const chosen = maps.length > 0 ? mapped(context, output, maps) : automatic(context, output, unlabelled);
  const attachments = output.settings.all('attach').map(({ value }) => ({ attachment: value }));
  return [...unlabelled.map((pad) => ({ pad })), ...chosen, ...attachments];
}

function claim(pad: GraphPad): GraphPad {
  pad.isUsed = true;
  return pad;
}

function mapped(context: Context, output: OutputFile, maps: readonly Setting[]): Feed[] {
  let feeds: Feed[] = [];
  for (const map of maps) {
    const name = /^\[(.+)\]$/s.exec(map.value)?.[1];
    if (name !== undefined) feeds.push({ pad: claim(findPad(context, name)) });
    else if (!map.value.startsWith('-')) feeds.push(...matching(context, map).map((stream) => ({ stream })));
    else {
      const removed = matching(context, map);
      feeds = feeds.filter((feed) => !('stream' in feed && removed.includes(feed.stream)));
    }
  }
  return feeds.filter((feed) => !('stream' in feed) || isKept(context, output, feed.stream));
}

function findPad({ pads }: Context, name: string): GraphPad {
  const pad = pads.find((candidate) => candidate.label === name && !candidate.isUsed);
  if (pad) return pad;
  if (pads.some((used) => used.label === name))
    throw usageError(`Output [${name}] of the filter graph is mapped twice. Use the split filter`);
  throw usageError(
    `No filter graph has an output [${name}]${didYouMean(
      name,
      pads.flatMap((other) => other.label ?? []),
    )}`,
  );
}

function matching({ inputs, command }: Context, map: Setting): InputStream[] {
  // Without an input's index, as in `-map a`, the first is meant.
  const [, minus, index, specifier = '', optional, sync] =
    /^(-?)(\d+|(?=[vVasdtipm](?:[:?]|$)|#)):?(.*?)(\?)?(,\d.*)?$/s.exec(map.value) ?? [];
  if (index === undefined) throw map.invalid('an input and its streams, such as 0:v:0, or a [label]');
  const input = inputs[Number(index)];
  if (!input) throw usageError(`Invalid input file index in -map ${map.value}: there is no input ${Number(index)}`);
  if (sync) command.log.warning(`The stream after the comma in -map ${map.value} has no effect; see -isync`);
  const { streams, programs } = input.opened.description;
  const matches = matchStreams(specifier, streams, programs).flatMap((match) => input.streams[match.index] ?? []);
  const enabled = matches.filter((stream) => !stream.isDisabled);
  if (enabled.length > 0 || optional || minus) return enabled;
  const problem = matches.length > 0 ? 'matches only disabled streams' : 'matches no streams';
  throw usageError(`Stream map '${map.value}' ${problem}. To allow that, add a trailing '?' to the map`);
}

function isKept({ globals, command }: Context, output: OutputFile, { type, reference }: InputStream): boolean {
  if (type !== 'unknown') return !isTypeDisabled(output.settings, type);
  if (globals.flag('copy_unknown')) return true;
  const problem = `Stream ${label(reference)} is of an unknown type`;
  if (!globals.flag('ignore_unknown'))
    throw usageError(`${problem}. Leave it out with -ignore_unknown, or copy it with -copy_unknown`);
  command.log.warning(`${problem}, and is left out`);
  return false;
}

/** The best video, the best audio and the first fitting subtitles, as far as the format has a codec for each. */
function automatic({ inputs }: Context, output: OutputFile, taken: readonly GraphPad[]): Feed[] {
  const { format } = output.prepared;
  const defaults = format.defaultCodecs(output.url);
  const candidates = (type: 'video' | 'audio' | 'subtitle'): InputStream[] => {
    if (isTypeDisabled(output.settings, type) || taken.some((pad) => pad.type === type)) return [];
    return inputs.flatMap((input) => input.streams).filter((stream) => stream.type === type && !stream.isDisabled);
  };
  const videos = defaults.video ? candidates('video') : [];
  const hasOnlyCoverArt = videos.length > 0 && native().holdsOnlyCoverArt(format.name);
  const streams = [
    best(hasOnlyCoverArt ? videos.filter(isCoverArt) : videos, (stream) =>
      isCoverArt(stream) && !hasOnlyCoverArt ? undefined : stream.description.width * stream.description.height,
    ),
    best(defaults.audio ? candidates('audio') : [], (stream) => stream.description.channels),
    candidates('subtitle').find((stream) => canHoldSubtitles(output, defaults.subtitle, stream)),
  ];
  return streams.flatMap((stream) => (stream ? [{ stream }] : []));
}

function isCoverArt({ description }: InputStream): boolean {
  return description.disposition.includes('attached_pic');
}

/**
 * Streams that have packets come first. Within an input, the default stream beats any that is not far larger; between
 * inputs, only size counts. A stream without a size is the last resort.
 */
function best(
  streams: readonly InputStream[],
  size: (stream: InputStream) => number | undefined,
): InputStream | undefined {
  const score = (stream: InputStream, defaultBonus: number): number => {
    const { hasPackets, disposition } = stream.description;
    const own = size(stream);
    return own === undefined ? 1 : own + (hasPackets ? 1e8 : 0) + (disposition.includes('default') ? defaultBonus : 0);
  };
  const highest = (list: readonly InputStream[], defaultBonus: number): InputStream[] =>
    list
      .filter((stream) => score(stream, defaultBonus) > 0)
      .toSorted((one, other) => score(other, defaultBonus) - score(one, defaultBonus))
      .slice(0, 1);
  const files = new Set(streams.map((stream) => stream.file));
  return highest(
    [...files].flatMap((file) =>
      highest(
        streams.filter((stream) => stream.file === file),
        5e6,
      ),
    ),
    0,
  )[0];
}

function canHoldSubtitles(output: OutputFile, defaultCodec: string | undefined, { description }: InputStream): boolean {
  if (output.settings.list.some(({ name, specifier }) => name === 'c' && specifier === 's')) return true;
  const encoder = preferredCoder('encoder', defaultCodec);
  if (!encoder) return false;
  const isUnclassified = encoder.properties.length === 0 || description.codecProperties.length === 0;
  return (
    isUnclassified ||
    encoder.properties.some((kind) => kind.endsWith('Subtitle') && description.codecProperties.includes(kind))
  );
}
