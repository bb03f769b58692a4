import { findDecoder } from 'av-codec';
import { createError } from 'av-util/internal';
import type { SubtitleSource } from '../plan/plan.js';
import { chooseEncoder, findEncoderFor } from '../shared/encoders.js';
import { noteOverlaps } from '../shared/text-notes.js';
import { type Context, codecObstacle, copyTrack, encoderFor, isTrimmed, type Picked, type Track } from './draft.js';
import type { SubtitleSettings } from './options.js';

export const isText = ({ stream }: Picked): boolean => stream.codecProperties.includes('textSubtitle');

/** Converts subtitles, cutting those that are on screen at either end of a trim. */
export function subtitleSource({ request }: Context, { input, stream }: Picked, encoder: string): SubtitleSource {
  const from = { input, stream: stream.index };
  const end = request.to === undefined ? undefined : request.to - request.from;
  const isCut = isTrimmed(request) && stream.codecProperties.includes('textSubtitle');
  return { kind: 'subtitles', from, encoder: { name: encoder }, parts: isCut ? [{ from, start: 0, end }] : undefined };
}

export function planSubtitles(context: Context, pick: Picked<SubtitleSettings>): Track | undefined {
  const { container, request, scope } = context;
  const { input, stream, settings } = pick;
  const kind = isText(pick) ? 'textSubtitle' : 'bitmapSubtitle';
  const trim =
    isTrimmed(request) && isText(pick)
      ? ({ reason: 'exact-trim', message: 'Its cues are cut to the trim.' } as const)
      : undefined;
  const obstacle = settings.codec === 'copy' ? undefined : (codecObstacle(context, pick) ?? trim);
  if (!obstacle) {
    const track = copyTrack(context, pick);
    if (request.from > 0) Object.assign(track.plan.source, { notBefore: 0 });
    return track;
  }
  const usual = container.usualCodecs('subtitle').filter((codec) => findEncoderFor(codec)?.properties.includes(kind));
  const codec = settings.codec ?? usual.find((name) => name === stream.codec) ?? usual[0];
  const hasDecoder = findDecoder(stream.codec ?? 'none') !== undefined;
  if (codec === undefined || !hasDecoder || !chooseEncoder(codec, 'subtitle').properties.includes(kind)) {
    const message = !hasDecoder
      ? 'FFmpeg cannot decode it.'
      : `Subtitles that are ${isText(pick) ? 'text' : 'pictures'} cannot go in ${settings.codec ?? container.label}, but can be burned in.`;
    if (input > 0 || settings.stream !== undefined)
      throw createError('unsupported', message.replace(/\.$/, ''), { stream: stream.index });
    scope.report.stream(stream, 'dropped', hasDecoder ? 'format-cannot-hold' : 'no-decoder', message);
    return undefined;
  }
  const encoder = encoderFor(context, pick, codec);
  scope.report.stream(stream, 'encoded', obstacle.reason, obstacle.message, { input, encoder: encoder.name });
  noteOverlaps(scope.report, context.sources[input]?.text, encoder.codec, { input, stream: stream.index });
  if (
    ['ass', 'webvtt'].includes(stream.codec ?? '') &&
    (encoder.codec !== stream.codec || encoder.codec === 'webvtt')
  ) {
    scope.report.note('lost', 'styling-lost', 'Positions and most styles are lost.', { input, stream: stream.index });
  }
  return { pick, plan: { source: subtitleSource(context, pick, encoder.name) } };
}
