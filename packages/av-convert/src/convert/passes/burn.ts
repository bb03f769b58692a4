import { join } from 'node:path';
import { createError } from 'av-util/internal';
import type { Context, Picked, Track } from '../draft.js';
import type { Burn } from '../encode-video.js';
import { isText, subtitleSource } from '../subtitles.js';
import type { Passes } from './passes.js';

/**
 * Text is first written to a file of our own, with the input's fonts. That puts it on the output's timeline, and lets it
 * come from any source, under any name and in any encoding.
 */
export async function planBurn(context: Context, pick: Picked, passes: Passes): Promise<Burn> {
  const { scope, sources } = context;
  const { input, stream } = pick;
  scope.report.stream(stream, 'burned', 'requested', 'It is drawn into the picture.', { input });
  if (!isText(pick)) return { from: { input, stream: stream.index } };
  if (!sources[input]?.isRepeatable) {
    throw createError('unsupported', 'Subtitles can be burned in only from an input that can be read twice');
  }
  const fonts = sources[input].description.streams.filter(({ type }) => type === 'attachment');
  const tracks: Track[] = [
    { pick, plan: { source: subtitleSource(context, pick, 'ass') } },
    ...fonts.map(
      (font): Track => ({
        pick: { input, stream: font, settings: {} },
        plan: { source: { kind: 'copy', from: { input, stream: font.index } }, metadata: font.metadata },
      }),
    ),
  ];
  const format = fonts.length > 0 ? 'matroska' : 'ass';
  const file = join(await scope.tempFolder(), 'subtitles');
  passes.add(0.02, (share) => passes.run(tracks, { path: file, format }, { share }));
  return { file };
}
