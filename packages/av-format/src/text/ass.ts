import { countOverlaps } from './cues.js';
import type { Findings } from './findings.js';

const TIME = String.raw` *(-?\d{1,6}):(-?\d{1,6}):(-?\d{1,6})\D(-?\d{1,6}) *`;
const EVENT = new RegExp(`^Dialogue:[^,]+,${TIME},${TIME},`);
/** Layer, start, end, style, name, three margins and effect come before the text. */
const FIELDS_BEFORE_TEXT = 9;
/** The lines of an embedded font may have brackets too, but no small letters. */
const HEADING = /^\[[^a-z]*[a-z].*\]$/;
const SECTIONS = ['[Script Info]', '[V4+ Styles]', '[V4 Styles]', '[Events]'];

/** FFmpeg takes an event that it cannot read for a line of the header, so that it is never shown. */
export function tidyAss(text: string, findings: Findings): string {
  const spans: { start: number; end: number }[] = [];
  const lines = text.split('\n').flatMap((given, index) => {
    const line = respelt(given);
    if (line !== given) findings.repairs.add('lines that are indented or in other letter case');
    if (!line.startsWith('Dialogue:')) return line.trim() === '' ? [] : [HEADING.test(line) ? `\n${line}` : line];
    const times = EVENT.exec(line)?.slice(1).map(Number);
    if (!times || line.split(',', FIELDS_BEFORE_TEXT + 1).length <= FIELDS_BEFORE_TEXT) {
      findings.damaged(index + 1, 'has an event that cannot be read, which is left out', line);
      findings.repairs.add('events that cannot be read');
      return [];
    }
    const [start, end] = [toHundredths(times.slice(0, 4)), toHundredths(times.slice(4))];
    if (end < start) findings.damaged(index + 1, 'has an event that ends before it starts', line);
    spans.push({ start, end });
    return [line.replace(EVENT, (head) => withoutPadding(head, findings))];
  });
  findings.overlaps = countOverlaps(spans);
  if (!/^\n*\[Script Info\]/.test(text)) findings.repairs.add('no [Script Info] at its start');
  return `${lines.join('\n').trimStart()}\n`;
}

function respelt(line: string): string {
  const word = line.trim().toLowerCase();
  return SECTIONS.find((name) => name.toLowerCase() === word) ?? line.replace(/^[ \t]*dialogue:/i, 'Dialogue:');
}

function withoutPadding(head: string, findings: Findings): string {
  if (!/ ,/.test(head)) return head;
  findings.repairs.add('times that are not written in the usual way');
  return head
    .split(',')
    .map((field) => field.trimEnd())
    .join(',');
}

function toHundredths([hours = 0, minutes = 0, seconds = 0, hundredths = 0]: number[]): number {
  return ((hours * 60 + minutes) * 60 + seconds) * 100 + hundredths;
}
