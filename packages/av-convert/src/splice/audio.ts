import type { CoderInfo } from 'av-codec';
import { filter, graphToString } from 'av-filter';
import { getChannelLayout } from 'av-util';
import type { StreamDescription } from 'av-util/internal';
import { chooseLayout, chooseRate } from '../convert/audio.js';
import { type EncodingSettings, planEncoder } from '../shared/index.js';
import { type EditContext, type Member, type Obstacle, placeOf, REQUESTED, referenceTo } from './context.js';
import { findMismatch } from './mismatch.js';
import type { Track } from './segment.js';

/** Decoders need some sound before the first sample that is wanted, in microseconds. */
const WARM_UP = 500_000;
/** The part of that which a copy keeps, where the format can hide it. */
const LEAD_IN = 100_000;
/** A shorter hole between two copied parts is not heard as a loss of sync. */
const LONGEST_HOLE = 50_000;

const exact = (message: string): Obstacle => ({ reason: 'exact-trim', message });

export function planAudio(context: EditContext, track: Track, hasVideo: boolean): void {
  const members = context.membersOf(track);
  const obstacle =
    findObstacle(context, track) ?? (context.options.copy ? undefined : findFlaw(context, members, hasVideo));
  if (obstacle) {
    context.expectMayEncode('audio', obstacle);
    encodeAudio(context, track, obstacle);
  } else copyAudio(context, track);
}

/** What makes a copy impossible. */
function findObstacle(context: EditContext, track: Track): Obstacle | undefined {
  const { options, segments } = context;
  const [first] = context.membersOf(track);
  const { stream } = first;
  if (options.copy === false || Object.values(options.audio ?? {}).some((value) => value !== undefined))
    return REQUESTED;
  const mismatch = findMismatch(track, segments);
  if (mismatch) return { reason: 'inputs-differ', message: mismatch };
  if (!context.mayCopy(first)) return context.cannotHold(stream.codec);
  return stream.codec === 'flac'
    ? exact("FLAC's header describes the whole stream. Encoding it loses nothing.")
    : undefined;
}

/** What makes a copy worse than encoding. */
function findFlaw({ container }: EditContext, members: [Member, ...Member[]], hasVideo: boolean): Obstacle | undefined {
  const [{ stream }] = members;
  const isCut = members.some((member) => !isWhole(member));
  if (isCut && /^(pcm_|alac)/.test(stream.codec ?? ''))
    return exact('It is cut to the sample. Encoding it loses nothing.');
  if (isCut && !hasVideo && !(container.isMp4 && members.length === 1)) {
    return exact('A copy could be cut only between packets, not to the sample.');
  }
  if (stream.codec === 'mp3' && hasVideo && members.length > 1) {
    return exact('An MP3 packet needs those before it, so a copy would be damaged at each seam.');
  }
  const holed = members.find(({ segment, stream: { index } }, place) => {
    if (!segment.sounds.has(index)) return false;
    const { start = segment.end, end = segment.start } = segment.sounds.get(index) ?? {};
    return (
      (place > 0 && start - segment.start > LONGEST_HOLE) ||
      (place < members.length - 1 && segment.end - end > LONGEST_HOLE)
    );
  });
  return (
    holed && {
      reason: 'inputs-differ',
      message: `The sound of ${holed.segment.clip.name} is shorter than the rest of it, and is filled with silence.`,
    }
  );
}

function isWhole({ segment: { start, end, clip, sounds }, stream }: Member): boolean {
  return start <= clip.zero && end >= (sounds.get(stream.index)?.end ?? Number.POSITIVE_INFINITY);
}

function copyAudio(context: EditContext, track: Track): void {
  const members = context.membersOf(track);
  const [first] = members;
  const parts = context.partsOf(track, WARM_UP);
  const [opening] = parts;
  if (opening && context.container.isMp4) opening.start = first.segment.start - LEAD_IN;
  context.addStream(first.stream, { source: { kind: 'sequence', like: referenceTo(first), parts } });
  context.tell(members, 'copied', { reason: 'fits', message: 'Its packets keep their times.' });
}

/** Encodes a whole track, at the highest rate and with the most channels that any of its streams has. */
function encodeAudio(context: EditContext, track: Track, why: Obstacle): void {
  const { container, options, scope } = context;
  const members = context.membersOf(track);
  const [first] = members;
  const encoder = context.encoderFor('audio', first);
  const streams = members.map(({ stream }) => stream);
  const best = (key: 'sampleRate' | 'channels' | 'bitsPerRawSample') =>
    streams.reduce((most, stream) => (stream[key] > most[key] ? stream : most));
  const [planning, settings] = [{ container, scope, request: {} }, options.audio ?? {}];
  const rate = chooseRate(planning, encoder, { input: 0, stream: best('sampleRate'), settings });
  const layout = chooseLayout(planning, encoder, { input: 0, stream: best('channels'), settings });
  const channels = layout ? getChannelLayout(layout).channels.length : best('channels').channels;
  for (const member of members) {
    const note = (reason: Obstacle['reason'], message: string) =>
      scope.report.note('changed', reason, message, placeOf(member));
    if (member.stream.sampleRate !== rate) note('sample-rate-changed', `It is resampled to ${rate} Hz.`);
    if (member.stream.channels !== channels) note('channels-changed', `It is mixed to ${channels} channels.`);
  }
  const wanted = {
    sample_fmts: encoder.sampleFormats.join('|') || undefined,
    sample_rates: rate,
    channel_layouts: layout,
  };
  // Without a ceiling, a mix to fewer channels clips.
  const text = graphToString(['aresample=rematrix_maxval=1', filter('aformat' as string, wanted)]);
  const place = context.addGraph(text, { from: referenceTo(first), parts: context.partsOf(track, WARM_UP) });
  const planned = planEncoder(encoder, { ...settings, ...keptRate(settings, encoder, streams) }, channels);
  planned.bitsPerRawSample = best('bitsPerRawSample').bitsPerRawSample || undefined;
  context.addStream(first.stream, { source: { kind: 'encode', ...place, encoder: planned } });
  context.tell(members, 'encoded', why, encoder.name);
}

/** A second generation needs at least the bits of the first. */
function keptRate(
  asked: EncodingSettings,
  encoder: CoderInfo,
  streams: readonly StreamDescription[],
): EncodingSettings {
  if (asked.bitRate !== undefined || asked.quality !== undefined || asked.options) return {};
  const [{ codec, bitRate = 0 } = {}] = streams.toSorted((a, b) => b.bitRate - a.bitRate);
  const isFixedRate = ['mp2', 'ac3', 'eac3'].includes(encoder.codec) || (encoder.codec === 'mp3' && bitRate >= 192_000);
  if (isFixedRate && codec === encoder.codec && bitRate > 0) return { bitRate };
  return encoder.properties.includes('lossless') ? {} : { quality: 'high' };
}
