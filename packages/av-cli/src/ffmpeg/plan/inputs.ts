import {
  type CoderInfo,
  getChannelLayout,
  getDecoder,
  type InputDescription,
  matchStreams,
  type PlanInputStream,
  type PlanOptions,
  type PlanOrientation,
  preferredCoder,
  type StreamDescription,
} from 'av-convert/internal';
import { LibraryOptions } from '../../common/library-options.js';
import { type Settings, usageError } from '../../common/setting.js';
import type { FileArguments } from '../options/parse.js';
import { ROWS } from '../options/rows.js';
import { type Context, type InputFile, type InputStream, isTypeDisabled, label } from './context.js';
import { hardwareOf } from './hardware.js';
import { openInput } from './open-input.js';
import { readRange } from './range.js';

/** How much earlier to seek in a format that seeks by decoding time, so that reordered frames are not missed. */
const REORDER_MARGIN = 130_434;
/** No larger layout has a name. */
const MOST_GUESSED_CHANNELS = 24;
const DISCARD_LEVELS = ['none', 'default', 'noref', 'bidir', 'nointra', 'nokey', 'all'] as const;

function selector(stream: StreamDescription, { streams, programs }: InputDescription): (specifier: string) => boolean {
  return (specifier) => matchStreams(specifier, streams, programs).some(({ index }) => index === stream.index);
}

/** Opens an input, logs its summary, and adds it to the context. */
export async function planInput(context: Context, file: FileArguments): Promise<void> {
  const { url, settings } = file;
  const { globals, command, inputs } = context;
  const library = new LibraryOptions(settings.list.filter(({ name }) => !ROWS.has(name)));
  const wanted = readRange(settings, command.log);
  const decoderOptions = (stream: StreamDescription, header: InputDescription): PlanOptions => {
    const selects = selector(stream, header);
    return library.forCodec('decoding', stream.type, decoderOf(stream, settings.forStream(selects)), selects);
  };
  const { opened, plan } = await openInput(context, file, library, decoderOptions);
  const { description } = opened;

  const start = wanted.start ?? startFromEnd(context, file, description);
  if (wanted.start !== undefined && settings.get('sseof'))
    command.log.warning(`Both -ss and -sseof are given for ${url}; -ss is used`);
  const fileStart = description.startTime ?? 0;
  const position = (start ?? 0) + (settings.flag('seek_timestamp') ? 0 : fileStart);
  const keepsTimes = globals.flag('copyts');
  const origin = keepsTimes ? (globals.flag('start_at_zero') ? fileStart : 0) : position;
  const rangeStart = keepsTimes ? (start ?? 0) + fileStart - origin : 0;
  const delay = settings.get('itsoffset')?.time() ?? 0;
  const needsMargin =
    !description.format.flags.includes('seekToPts') && description.streams.some((stream) => stream.videoDelay > 0);
  const seconds = (name: string) => {
    const setting = globals.get(name);
    return setting && Math.min(Math.round(setting.number() * 1e6), Number.MAX_SAFE_INTEGER);
  };

  const input: InputFile = {
    index: inputs.length,
    url,
    settings,
    library,
    opened,
    streams: [],
    start,
    delay,
    range: {
      start: settings.flag('accurate_seek', true) && start !== undefined ? rangeStart : undefined,
      duration: wanted.duration,
    },
    plan: {
      ...plan,
      seek: start === undefined ? undefined : position - (needsMargin ? REORDER_MARGIN : 0),
      offset: delay - origin,
      end: wanted.duration === undefined ? undefined : rangeStart + wanted.duration,
      loops: settings.get('stream_loop')?.integer(-1),
      readRate: readRate(settings),
      readBurst: Math.round((settings.get('readrate_initial_burst')?.number() ?? 0) * 1e6) || undefined,
      readAhead: settings.get('thread_queue_size')?.integer(0),
      keepTimestamps: keepsTimes,
      jumpThreshold: seconds('dts_delta_threshold'),
      errorThreshold: seconds('dts_error_threshold'),
      endOnReadError: true,
    },
  };
  for (const stream of description.streams)
    input.streams.push(planStream(context, input, stream, decoderOptions(stream, description)));
  inputs.push(input);
  const guessed = input.streams.filter((stream) => stream.plan.guessChannelLayout).map((stream) => stream.plan.index);
  for (const index of guessed) {
    const { name } = getChannelLayout(description.streams[index]?.channels ?? 1);
    command.log.warning(`Guessed Channel Layout for Input Stream #${input.index}.${index} : ${name}`);
  }
  await opened.handle.call((native) => native.guessChannelLayouts(guessed));
  await opened.handle.call((native) => native.logSummary(input.index, url));
}

function startFromEnd(
  { command }: Context,
  { url, settings }: FileArguments,
  { duration }: InputDescription,
): number | undefined {
  const setting = settings.get('sseof');
  if (!setting) return undefined;
  if (setting.time() >= 0) throw setting.invalid('a negative time');
  const start = (duration ?? 0) + setting.time();
  if (start >= 0) return start;
  command.log.warning(`-sseof has no effect: ${url} ${duration ? 'is not that long' : 'has no known duration'}`);
  return undefined;
}

function readRate(settings: Settings): number | undefined {
  const [rate, isLive] = [settings.get('readrate'), settings.flag('re')];
  if (rate && rate.number() < 0) throw rate.invalid('a speed of 0 or more');
  return rate?.number() || (isLive ? 1 : undefined);
}

function decoderOf(stream: StreamDescription, settings: Settings): CoderInfo | undefined {
  const named = settings.get('c');
  if (named) return getDecoder(named.value);
  return preferredCoder('decoder', stream.codec);
}

function planStream(
  context: Context,
  file: InputFile,
  description: StreamDescription,
  decoderOptions: PlanOptions,
): InputStream {
  const settings = file.settings.forStream(selector(description, file.opened.description));
  const reference = { input: file.index, stream: description.index };
  const decoder = decoderOf(description, settings);
  const isForced = settings.get('c') !== undefined;
  const type = (isForced && decoder?.type) || description.type;
  if (type !== description.type && !context.globals.flag('recast_media')) {
    throw usageError(
      `Decoder '${decoder?.name}' is for ${type}, but stream ${label(reference)} is ${description.type}. Name its streams, as in -c:v`,
    );
  }
  if (file.settings.flag('bitexact')) decoderOptions.flags = `${decoderOptions.flags ?? ''}+bitexact`;
  const plan: PlanInputStream = {
    index: description.index,
    discard: settings.get('discard')?.choice(Object.fromEntries(DISCARD_LEVELS.map((level) => [level, level]))),
    timeScale: settings.get('itsscale')?.number(),
    tag: settings.get('tag')?.tag(),
    decoder: isForced ? decoder?.name : undefined,
    decoderOptions,
  };
  if (type === 'video') {
    plan.frameRate = settings.get('r')?.frameRate();
    plan.topFieldFirst = topFieldFirst(settings);
    plan.orientation = orientationOf(settings);
    plan.hardware = hardwareOf(context, settings);
  } else if (type === 'audio') {
    const most = Math.min(settings.get('guess_layout_max')?.integer(0) ?? MOST_GUESSED_CHANNELS, MOST_GUESSED_CHANNELS);
    plan.guessChannelLayout =
      description.channelLayout === null && description.channels > 0 && description.channels <= most;
  } else if (type === 'subtitle') {
    plan.clipSubtitles = settings.flag('fix_sub_duration');
    plan.canvas = settings.get('canvas_size')?.size();
    if (plan.canvas) decoderOptions.video_size = plan.canvas.join('x');
  }
  const isDisabled = plan.discard === 'all' || isTypeDisabled(file.settings, type);
  return { file, description, reference, settings, plan, type, decoder, isDisabled, isUsed: false };
}

export function topFieldFirst(settings: Settings): boolean | undefined {
  const field = settings.get('top')?.integer(-1, 1) ?? -1;
  return field < 0 ? undefined : field === 1;
}

function orientationOf(settings: Settings): PlanOrientation | undefined {
  const [rotation, horizontal, vertical] = ['rotation', 'hflip', 'vflip'].map((name) =>
    settings.get(`display_${name}`),
  );
  if (!rotation && !horizontal && !vertical) return undefined;
  return { rotation: rotation?.number(), flipHorizontally: horizontal?.isOn, flipVertically: vertical?.isOn };
}

/** Applies `-isync`, once all inputs are open. */
export function synchronizeInputs({ inputs, globals, command }: Context): void {
  for (const input of inputs) {
    const index = input.settings.get('isync')?.integer(-1, inputs.length - 1) ?? -1;
    const other = inputs[index];
    if (!other || other === input) continue;
    if (globals.flag('copyts') && !globals.flag('start_at_zero'))
      throw usageError('With -copyts, -isync needs -start_at_zero');
    const descriptions = [input, other].map(({ opened }) => opened.description);
    const clock = descriptions.every(({ wallClockStart }) => wallClockStart !== null) ? 'wallClockStart' : 'startTime';
    const [own, theirs] = descriptions.map((description) => description[clock]);
    if (own == null || theirs == null) {
      command.log.warning(`-isync has no effect: input #${input.index} or #${index} has no start time`);
      continue;
    }
    const seekDifference = globals.flag('copyts') ? 0 : (input.start ?? 0) - (other.start ?? 0);
    input.plan.offset += own - theirs + seekDifference + other.delay;
  }
}

/** Completes an input's plan, once it is known which streams are used. */
export function finishInput({ globals }: Context, { plan, streams, opened: { description }, start }: InputFile): void {
  const used = streams.filter((stream) => stream.isUsed);
  plan.streams = used.map((stream) => stream.plan);
  // In a broadcast, the streams that are left out may start long before the others.
  const startsAtZero = !globals.flag('copyts') || globals.flag('start_at_zero');
  const isBroadcast = description.format.flags.includes('discontinuousTimestamps');
  if (
    !isBroadcast ||
    !startsAtZero ||
    start ||
    description.startTime === null ||
    plan.offset !== -description.startTime
  )
    return;
  const starts = used.flatMap(({ description: { startTime, timeBase } }) =>
    startTime === null ? [] : [Math.round((Number(startTime) * timeBase[0] * 1e6) / timeBase[1])],
  );
  if (starts.length > 0) plan.offset = -Math.max(description.startTime, Math.min(...starts));
}
