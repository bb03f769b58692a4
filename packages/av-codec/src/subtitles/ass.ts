/** FFmpeg holds all text subtitles as ASS dialogue, whatever their format. */

/** The style that FFmpeg's other text encoders take for "unstyled", so that they write no font tags. */
export const DEFAULT_HEADER = [
  '[Script Info]',
  'ScriptType: v4.00+',
  'PlayResX: 384',
  'PlayResY: 288',
  'ScaledBorderAndShadow: yes',
  '',
  '[V4+ Styles]',
  'Format: Name, Fontname, Fontsize, PrimaryColour, SecondaryColour, OutlineColour, BackColour, Bold, Italic, Underline, ' +
    'StrikeOut, ScaleX, ScaleY, Spacing, Angle, BorderStyle, Outline, Shadow, Alignment, MarginL, MarginR, MarginV, Encoding',
  'Style: Default,Arial,16,&Hffffff,&Hffffff,&H0,&H0,0,0,0,0,100,100,0,0,1,1,0,2,10,10,10,1',
  '',
  '[Events]',
  'Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text',
  '',
].join('\r\n');

/** Read order, layer, style, speaker, three margins and effect, which come before the text. */
const FIELDS = /^(?:[^,]*,){8}/;

/** Shows as nothing, and parts two characters that would be markup together. ASS and SRT have no other escape. */
const WORD_JOINER = '\u2060';

export function toDialogue(markup: string, order: number): string {
  return `${order},0,Default,,0,0,0,,${markup.replace(/\r\n?|\n/g, '\\N')}`;
}

export function markupOf(dialogue: string): string {
  return dialogue.replace(FIELDS, '');
}

const OVERRIDE = /\\[\da-z]/i;
const ESCAPES: Record<string, string> = { N: '\n', n: '\n', h: '\u00a0', '{': '{', '}': '}' };

/** The words alone, without override tags or drawings. */
export function plainText(markup: string): string {
  let isDrawing = false;
  // FFmpeg 7 follows an escaped brace with an empty block.
  const text = markup
    .replaceAll('\\{{}', '\\{')
    .replace(/\\([Nnh{}])|(\{[^{}]*\})|[^\\{]+|./gs, (whole, escaped?: string, tags?: string) => {
      if (!tags || !OVERRIDE.test(tags)) return isDrawing ? '' : escaped ? (ESCAPES[escaped] as string) : whole;
      for (const [, scale] of tags.matchAll(/\\p(\d+)/g)) isDrawing = Number(scale) > 0;
      return '';
    });
  return text.replaceAll(WORD_JOINER, '');
}

/** Markup that shows exactly `text` once it is written by an encoder for `codec`. */
export function escapeText(text: string, codec: string): string {
  const lines = text.replaceAll('\\', `\\${WORD_JOINER}`).split(/\r\n?|\n/);
  // In SRT and WebVTT an empty line ends the cue.
  const markup = lines.map((line) => (line.trim() || lines.length === 1 ? line : WORD_JOINER)).join('\\N');
  if (codec === 'ass' || codec === 'ssa') return markup.replace(/[{}]/g, '\\$&');
  const unstyled = markup.replaceAll('{\\', `{${WORD_JOINER}\\`);
  if (codec === 'webvtt') return unstyled.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  if (codec !== 'subrip' && codec !== 'srt') return unstyled;
  return unstyled.replace(/<(?=\s*[/a-z])|--(?=>)|\{(?=[a-z]:)/gi, `$&${WORD_JOINER}`);
}
