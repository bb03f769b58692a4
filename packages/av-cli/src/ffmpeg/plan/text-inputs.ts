// What follows from how the text files among the inputs were read.

import type { Context } from './context.js';

/** Call it once every stream is planned. */
export function checkTextInputs({ inputs, outputs, command: { log } }: Context): void {
  for (const { opened, url, streams } of inputs) {
    const { text } = opened;
    if (!text) continue;
    const encoders = outputs
      .flatMap((output) => output.streams)
      .flatMap(({ feed, encoder }) => ('stream' in feed && streams.includes(feed.stream) ? (encoder ?? []) : []));
    // A copy, a tag and a file's name can do with the bytes as they are. A decoder would drop the cues.
    if (text.unclear && encoders.length > 0) throw text.unclear;
    if (text.unclear) log.warning(text.unclear.message);
    for (const { plan } of text.encoding === undefined ? [] : streams) delete plan.decoderOptions?.sub_charenc;
    if (text.overlaps > 0 && encoders.some(({ codec }) => codec === 'mov_text')) {
      log.warning(`${url} has cues that overlap (${text.overlaps}); in mov_text each ends where the next starts`);
    }
  }
}
