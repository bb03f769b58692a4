import { findDecoder } from 'av-codec';
import { bestStream } from 'av-format/internal';
import { createError, type StreamDescription } from 'av-util/internal';
import { isCoverArt, isVideo } from '../shared/streams.js';
import type { CodedType } from './container.js';
import type { Context, Obstacle, Picked } from './draft.js';
import type { AudioSettings, StreamSettings, SubtitleSettings, VideoSettings } from './options.js';
import { selectStreams } from './select.js';

export interface Picks {
  video: Picked<VideoSettings>[];
  audio: Picked<AudioSettings>[];
  subtitles: Picked<SubtitleSettings>[];
  /** Cover art, attachments and data. */
  extras: Picked[];
}

const OPTION_NAMES = { video: 'video', audio: 'audio', subtitle: 'subtitles' } as const;

/** Decides which streams are wanted, and reports the others as dropped. */
export function pickStreams(context: Context): Picks {
  const { request, sources, scope } = context;
  const input = sources[0].description;
  const offered =
    request.streams?.flatMap((selector) => selectStreams(selector, input, input.streams)) ?? input.streams;
  const picker = new Picker(context, [...new Set(offered)]);
  let files = 0;
  const picks = {
    video: picker.ofType('video', request.video),
    audio: picker.ofType('audio', request.audio),
    subtitles: request.subtitles.flatMap((settings) =>
      settings.source === undefined ? picker.ofType('subtitle', [settings]) : fromFile(context, ++files, settings),
    ),
    extras: [...new Set(offered)]
      .filter((stream) => isCoverArt(stream) || !(stream.type in OPTION_NAMES))
      .map((stream) => ({ input: 0, stream, settings: {} })),
  };
  const taken = new Set(Object.values(picks).flatMap((list) => list.map(({ stream }) => stream)));
  for (const stream of input.streams.filter((stream) => !taken.has(stream))) {
    const { reason, message } = picker.obstacles.get(stream) ?? {
      reason: 'not-selected',
      message: 'It was not selected.',
    };
    scope.report.stream(stream, 'dropped', reason, message);
  }
  return picks;
}

function fromFile({ sources }: Context, input: number, settings: SubtitleSettings): Picked<SubtitleSettings>[] {
  const { description } = sources[input] ?? sources[0];
  const among = description.streams.filter(({ type }) => type === 'subtitle');
  return selectStreams(settings.stream ?? 'best', description, among, 'subtitle stream').map((stream) => ({
    input,
    stream,
    settings,
  }));
}

class Picker {
  readonly obstacles = new Map<StreamDescription, Obstacle>();
  readonly #context: Context;
  readonly #offered: readonly StreamDescription[];

  constructor(context: Context, offered: readonly StreamDescription[]) {
    this.#context = context;
    this.#offered = offered;
  }

  ofType<Settings extends StreamSettings & { burn?: boolean | undefined }>(
    type: CodedType,
    list: readonly Settings[],
  ): Picked<Settings>[] {
    const among = this.#offered.filter((stream) => (type === 'video' ? isVideo(stream) : stream.type === type));
    return list.flatMap((settings) => {
      const selector = settings.stream ?? (settings.burn ? 'best' : undefined);
      const { description } = this.#context.sources[0];
      const named = selector === undefined ? undefined : selectStreams(selector, description, among, `${type} stream`);
      const refusal = settings.burn ? undefined : this.#refusal(type);
      if (refusal && (named || (settings.codec !== undefined && settings.codec !== 'copy' && among.length > 0))) {
        throw createError('unsupported', refusal.message.replace(/\.$/, ''));
      }
      const streams = refusal ? this.#drop(among, refusal) : (named ?? this.#byDefault(type, among, settings));
      return streams.map((stream) => ({ input: 0, stream, settings }));
    });
  }

  #drop(streams: readonly StreamDescription[], obstacle: Obstacle): [] {
    for (const stream of streams) this.obstacles.set(stream, obstacle);
    return [];
  }

  /** Why no stream of a type is wanted. */
  #refusal(type: CodedType): Obstacle | undefined {
    const { container, request } = this.#context;
    if (container.usualCodecs(type).length === 0) {
      return { reason: 'format-cannot-hold', message: `Format ${container.label} holds no ${OPTION_NAMES[type]}.` };
    }
    const only = request.preset === 'audio' ? 'audio' : request.preset === 'gif' ? 'video' : type;
    if (only === type || request.named.has(OPTION_NAMES[type])) return undefined;
    return { reason: 'preset', message: `The ${request.preset} preset keeps only ${only}.` };
  }

  #byDefault(
    type: CodedType,
    among: readonly StreamDescription[],
    { codec }: StreamSettings,
  ): readonly StreamDescription[] {
    const { container, request } = this.#context;
    const isReadable = ({ codec: own }: StreamDescription) =>
      own !== null && (codec === 'copy' || findDecoder(own) !== undefined || container.canHold(type, own));
    const sound = among.filter((stream) => stream.usable && isReadable(stream));
    for (const stream of among.filter((stream) => !sound.includes(stream))) {
      if (isReadable(stream)) this.#drop([stream], { reason: 'empty-stream', message: 'It has no packets.' });
      else if (sound.length > 0 || type === 'subtitle')
        this.#drop([stream], { reason: 'no-decoder', message: 'FFmpeg cannot decode it.' });
      else throw noDecoder(stream);
    }
    const presetWantsOne =
      request.preset !== undefined && request.preset !== 'archive' && type !== 'subtitle' && !request.streams;
    if (container.holdsMany && !presetWantsOne) return sound;
    const best = bestStream(sound, type);
    const owner = container.holdsMany ? `The ${request.preset} preset keeps` : `Format ${container.label} holds`;
    this.#drop(sound, {
      reason: container.holdsMany ? 'preset' : 'format-cannot-hold',
      message: `${owner} one ${type} stream.`,
    });
    return best ? [best] : [];
  }
}

function noDecoder({ index, type, codec }: StreamDescription): Error {
  const message = `FFmpeg has no decoder for stream ${index} (${codec ?? `unknown ${type}`}). Leave the ${type} out to convert the rest`;
  return createError('unsupported', message, { stream: index });
}
