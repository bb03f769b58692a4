import { bytesToRawText, createError, rawTextToBytes } from 'av-convert/internal';
import type { Log } from '../common/log.js';

/** What happens to text of the file's that is not valid UTF-8. */
export interface Validation {
  mode: 'replace' | 'ignore' | 'fail';
  replacement: string;
  /** Whether control characters count as faults too, as they do in XML. */
  refusesControls: boolean;
}

/** A run of the addon's stand-ins for raw bytes, or one of Unicode's two non-characters. */
const SUSPECT = /[\u{10FE80}-\u{10FEFF}]+|[\uFFFE\uFFFF]/gu;
const SUSPECT_OR_CONTROL = new RegExp(`${SUSPECT.source}|[^\\t\\n\\r -\\u{10FFFF}]`, 'gu');

/** A first byte with as many further bytes as it announces counts as one fault; any other byte as one of its own. */
const SEQUENCE =
  /[\xC0-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF7][\x80-\xBF]{3}|[\xF8-\xFB][\x80-\xBF]{4}|[\xFC\xFD][\x80-\xBF]{5}|./gs;

/** Real characters from the stand-ins' own range, which the addon spells as bytes too. */
const STAND_IN_RANGE = /^\xF4\x8F[\xBA\xBB].$/s;

export function validated(text: string, { mode, replacement, refusesControls }: Validation, log: Log): string {
  if (mode === 'ignore') return text;
  let faults = 0;
  const mended = text.replace(refusesControls ? SUSPECT_OR_CONTROL : SUSPECT, (run) =>
    rawTextToBytes(run)
      .toString('latin1')
      .replace(SEQUENCE, (sequence) => {
        if (STAND_IN_RANGE.test(sequence)) return bytesToRawText(Buffer.from(sequence, 'latin1'));
        faults++;
        return replacement;
      }),
  );
  if (faults === 0) return text;
  if (mode === 'fail')
    throw createError('invalid-data', `The text '${text}' is not valid UTF-8, or not allowed in this format`);
  log.warning(`The text '${text}' has ${faults} invalid sequence(s), each replaced with '${replacement}'`);
  return mended;
}
