import type { Findings } from './findings.js';

/** FFmpeg knows a chapter only by its exact spelling, and takes anything else for tags of what came before. */
export function tidyFfmetadata(text: string, findings: Findings): string {
  if (/^\s+;FFMETADATA/.test(text)) findings.repairs.add('blank lines at its start');
  let isChapterHead = false;
  const tidy = (entry: string): string => {
    const word = entry.trim().toUpperCase();
    if (word === '') return '';
    const isSection = word === '[CHAPTER]' || word === '[STREAM]';
    const isTime = isChapterHead && /^(TIMEBASE|START|END) *= *[-\d]/.test(word);
    if (!/^[;#]/.test(word)) isChapterHead = isTime || word === '[CHAPTER]';
    if (isSection || isTime) return word.replaceAll(' ', '');
    if (word.startsWith(';FFMETADATA')) return word;
    // FFmpeg thinks that an escaped backslash escapes the line end too, and swallows the next line. A zero byte, which
    // ends the value, keeps the two apart.
    return entry.endsWith('\\') ? `${entry}\0` : entry;
  };
  const entries = entriesOf(text).map(({ entry, line }) => {
    const tidied = tidy(entry);
    if (!/^($|[;#]|\[(CHAPTER|STREAM)\])|=/.test(tidied))
      findings.damaged(line, 'is not key=value, and is left out', entry);
    if (tidied.trim() !== entry.trim() || (tidied !== entry && (isChapterHead || /^[ \t]+\S/.test(entry)))) {
      findings.repairs.add('lines that FFmpeg would misread');
    }
    return tidied;
  });
  return `${entries.filter((entry) => entry !== '').join('\n')}\n`;
}

/** Lines, joined where an odd number of backslashes escapes the line end. */
function entriesOf(text: string): { entry: string; line: number }[] {
  const entries = [];
  const lines = text.split('\n');
  let first = 0;
  for (const [at, line] of lines.entries()) {
    let end = line.length;
    while (line[end - 1] === '\\') end--;
    if ((line.length - end) % 2 === 1 && at + 1 < lines.length) continue;
    entries.push({ entry: lines.slice(first, at + 1).join('\n'), line: first + 1 });
    first = at + 1;
  }
  return entries;
}
