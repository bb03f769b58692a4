import { findDecoder, getDecoder, getInputFormat } from 'av-convert/internal';
import type { PlayerOptions, TrackChoice } from 'av-play';
import type { Arguments } from './arguments.js';

/** Codecs know these names too, but on a player's command line they describe raw input. */
const RAW_INPUT = ['video_size', 'pixel_format'];

function formatOptions({ settings, library }: Arguments): Record<string, string> {
  const format = settings.get('f')?.value;
  const ofFormat = [...RAW_INPUT, ...(format ? getInputFormat(format).options() : []).map(({ name }) => name)];
  const given = Object.entries(library.options('format'));
  const options = Object.fromEntries(
    given.filter(([name]) => !library.isCodecOption(name) || ofFormat.includes(name)),
  ) as Record<string, string>;
  const [size, pixelFormat] = [settings.get('s'), settings.get('pix_fmt')];
  if (size) options.video_size = size.size().join('x');
  if (pixelFormat) options.pixel_format = pixelFormat.value;
  if (settings.flag('genpts')) options.fflags = `${options.fflags ?? ''}+genpts`;
  return options;
}

/** A number that is no stream of this type counts among those that are, as in FFmpeg's early versions. */
function trackChoice({ settings }: Arguments, type: 'video' | 'audio' | 'subtitle'): TrackChoice | undefined {
  const choice = settings.get(`${type[0]}st`)?.value;
  if (settings.flag(`${type[0]}n`) || /^-\d+$/.test(choice ?? '')) return false;
  if (choice === undefined || !/^\d+$/.test(choice)) return choice;
  const number = Number(choice);
  return (streams) =>
    streams[number]?.type === type ? streams[number] : (streams[type][number] ?? streams[type].at(-1));
}

function decoding({ settings, library }: Arguments): PlayerOptions['decoding'] {
  return (stream, streams) => {
    const selects = (specifier: string) => specifier === '' || streams.select(specifier).includes(stream);
    const decoder = (settings.forStream(selects).get('codec') ?? settings.get(`${stream.type[0]}codec`))?.value;
    const coder = decoder ? getDecoder(decoder) : stream.codec ? findDecoder(stream.codec) : undefined;
    return { decoder, options: library.forCodec('decoding', stream.type, coder, selects) };
  };
}

export function toPlayerOptions(parsed: Arguments): PlayerOptions {
  const { settings, url } = parsed;
  const seconds = (name: string) => (settings.get(name)?.time() ?? 0) / 1e6 || undefined;
  const side = (name: string) => settings.get(name)?.integer(0, 16384) || undefined;
  const [from, length] = [seconds('ss'), seconds('t')];
  const modes = { video: 'video', waves: 'waves', rdft: 'spectrum', 0: 'video', 1: 'waves', 2: 'spectrum' } as const;
  const title = settings.get('window_title')?.value ?? url;
  return {
    window: !settings.flag('nodisp') && { title, width: side('x'), height: side('y'), fullscreen: settings.flag('fs') },
    video: trackChoice(parsed, 'video'),
    audio: trackChoice(parsed, 'audio'),
    subtitle: trackChoice(parsed, 'subtitle'),
    from,
    to: length && (from ?? 0) + length,
    plays: (settings.get('loop')?.integer(0) ?? 1) || Number.POSITIVE_INFINITY,
    volume: Math.min(100, Math.max(0, settings.get('volume')?.integer() ?? 100)) / 100,
    sync: settings.get('sync')?.choice({ audio: 'audio', video: 'video', ext: 'external' } as const),
    dropLateFrames: settings.get('framedrop')?.isOn,
    showMode: settings.get('showmode')?.choice(modes),
    upright: settings.get('autorotate')?.isOn,
    videoFilter: settings.get('vf')?.value,
    audioFilter: settings.get('af')?.value,
    input: { format: settings.get('f')?.value, options: formatOptions(parsed) },
    decoding: decoding(parsed),
  };
}
