// FFmpeg passes over what it cannot read in SubRip and WebVTT, takes it for the text of the cue before, or stops there,
// and says nothing. So the cues are found here, and written out again in the plainest form.

import { type CueFormat, type CueTimes, isBrokenTimes, readCueTimes } from './cue-times.js';
import type { Findings } from './findings.js';

interface Cue {
  /** Where its times are, from 1. */
  readonly line: number;
  /** Its number in SubRip, its identifier in WebVTT. */
  readonly label: string | undefined;
  /** None if they cannot be read. */
  readonly times: CueTimes | undefined;
  readonly body: string[];
}

const WEBVTT_ASIDE = /^(WEBVTT|NOTE|STYLE|REGION)([ \t]|$)/;
const BAD_LAYOUT = 'cues that are not laid out in the usual way';

const isBlank = (line = '') => line === '' || /^[ \t]*$/.test(line);
const isNumber = (line = '') => /^[ \t]*\d+[ \t]*$/.test(line);

export function tidyCues(text: string, format: CueFormat, findings: Findings): string {
  if (format === 'webvtt' && !text.startsWith('WEBVTT')) findings.repairs.add('no WEBVTT at its very start');
  const blocks: string[] = [];
  const seen = new Set<string>();
  const spans: CueTimes[] = [];
  for (const { line, label, times, body } of findCues(text.split('\n'), format, findings)) {
    if (!times) continue;
    const words = body.join('\n');
    const identity = `${times.start} ${times.end} ${words}`;
    if (words === '') findings.damaged(line, 'starts a cue with no text, which is left out');
    else if (seen.has(identity)) findings.damaged(line, 'repeats an earlier cue, and is left out', words);
    else {
      if (times.end < times.start) findings.damaged(line, 'has a cue that ends before it starts', words);
      seen.add(identity);
      spans.push(times);
      const name = format === 'srt' ? String(blocks.length + 1) : label;
      blocks.push(`${name === undefined ? '' : `${name}\n`}${times.text}\n${words}\n`);
    }
  }
  findings.overlaps = countOverlaps(spans);
  return [...(format === 'webvtt' ? ['WEBVTT\n'] : []), ...blocks].join('\n');
}

export function countOverlaps(spans: { start: number; end: number }[]): number {
  let latest = Number.NEGATIVE_INFINITY;
  let count = 0;
  for (const { start, end } of spans.sort((a, b) => a.start - b.start)) {
    if (start < latest) count++;
    latest = Math.max(latest, end);
  }
  return count;
}

function findCues(lines: readonly string[], format: CueFormat, findings: Findings): Cue[] {
  // A careless change of line ends puts a blank line after every line.
  const isSpaced = lines.every((line, at) => isBlank(line) || isBlank(lines[at + 1]));
  const cues: Cue[] = [];
  let from = 0;
  const endCue = (to: number) => {
    const own = linesOfText(lines, from, to, format, findings);
    const cue = cues.at(-1);
    if (cue) for (const at of own) cue.body.push(lines[at] as string);
    else if (own[0] !== undefined) {
      findings.damaged(own[0] + 1, 'comes before the first cue, and is left out', lines[own[0]]);
      findings.repairs.add(BAD_LAYOUT);
    }
  };

  for (const [at, line] of lines.entries()) {
    if (!/\d:|-->/.test(line)) continue;
    const labelAt = findLabel(lines, at, from, { format, isSpaced, previous: cues.at(-1) });
    const label = labelAt === undefined ? undefined : lines[labelAt];
    const top = labelAt ?? at;
    const startsBlock = isBlank(lines[top - 1]);
    const times = readCueTimes(line, format);
    if (!times) {
      const isAside = format === 'webvtt' && WEBVTT_ASIDE.test(lines[top] as string);
      if (isAside || !startsBlock || !isBrokenTimes(line, { isNumbered: isNumber(label) })) continue;
      findings.damaged(at + 1, 'has times that cannot be read, so its cue is left out', line);
    }
    if (times?.text !== line) findings.repairs.add('times that are not written in the usual way');
    const isApart = format === 'srt' ? label !== undefined : lines[top - 1] === '';
    if (!isApart || top < at - 1) findings.repairs.add(BAD_LAYOUT);
    // FFmpeg would skip the whole cue for a name such as NOTE.
    const isUsable = !/^(WEBVTT|NOTE|STYLE|REGION)|-->/.test(label ?? '');
    if (!isUsable) findings.repairs.add(BAD_LAYOUT);
    endCue(top);
    cues.push({ line: at + 1, label: isUsable ? label : undefined, times, body: [] });
    from = at + 1;
  }
  endCue(lines.length);
  return cues;
}

/** The line that numbers or names the cue whose times are at `at`. Lines before `from` are taken. */
function findLabel(
  lines: readonly string[],
  at: number,
  from: number,
  { format, isSpaced, previous }: { format: CueFormat; isSpaced: boolean; previous: Cue | undefined },
): number | undefined {
  const above = (start: number) => {
    let index = start - 1;
    while (index >= from && isBlank(lines[index])) index--;
    return index;
  };
  const candidate = above(at);
  const text = lines[candidate];
  if (candidate < from || text === undefined || text.startsWith('WEBVTT')) return undefined;
  const isNext = isNumber(text) && (!previous || Number(text) === Number(previous.label) + 1);
  const standsAlone = isBlank(lines[candidate - 1]);
  if (candidate === at - 1) {
    if (format === 'webvtt') return standsAlone || isNext ? candidate : undefined;
    return isNumber(text) || (standsAlone && /^[ \t]*#?\d+\S?[ \t]*$/.test(text)) ? candidate : undefined;
  }
  // Where all lines are apart, those of two cues are further apart than those of one.
  const leansDown = isSpaced && candidate - above(candidate) > at - candidate;
  return (standsAlone && isNext) || leansDown ? candidate : undefined;
}

/** Which of the lines between two cues' times are the text of the first. A blank line does not end it. */
function linesOfText(lines: readonly string[], from: number, to: number, format: CueFormat, findings: Findings) {
  const own: number[] = [];
  let isAside = false;
  let isPastGap = false;
  for (let at = from; at < to; at++) {
    const line = lines[at] as string;
    if (line === '') [isAside, isPastGap] = [false, true];
    if (isBlank(line)) continue;
    if (format === 'webvtt' && isBlank(lines[at - 1]) && WEBVTT_ASIDE.test(line.trimStart())) {
      isAside = true;
      if (/^(STYLE|REGION)/.test(line)) findings.repairs.add('a block of styles or regions');
    }
    if (isAside) continue;
    if (format === 'webvtt' && isPastGap) findings.repairs.add(BAD_LAYOUT);
    own.push(at);
  }
  return own;
}
