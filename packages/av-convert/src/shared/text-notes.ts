import { expectWholeText, type TextReport } from 'av-format/internal';
import type { Report } from './result.js';
import type { JobScope } from './scope.js';

/** Adds to a job's result what was guessed or found damaged in a text file. With `strict`, damage is an error. */
export function noteText(scope: JobScope, text: TextReport | undefined, input = 0): void {
  if (!text) return;
  if (scope.options.strict) expectWholeText(text, undefined);
  if (text.isGuessed) {
    scope.report.note('changed', 'text-decoded', `The text is not Unicode, and was read as ${text.encoding}.`, {
      input,
    });
  }
  for (const message of text.damage) scope.report.note('damaged', 'corrupt', `${message}.`, { input });
}

/** MP4 holds one cue at a time. */
export function noteOverlaps(
  report: Report,
  text: TextReport | undefined,
  codec: string | undefined,
  place: { input: number; stream: number },
): void {
  if (codec !== 'mov_text' || !text?.overlaps) return;
  const count = text.overlaps === 1 ? 'One cue starts' : `${text.overlaps} cues start`;
  report.note('lost', 'cues-shortened', `${count} while another is on screen, which this format ends there.`, place);
}
