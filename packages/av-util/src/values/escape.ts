/** Escapes `text` for one pass of FFmpeg's tokeniser, which would stop at any of `delimiters` and trim white space. */
export function escapeToken(text: string, delimiters: string): string {
  let escaped = '';
  for (const character of text) {
    if (delimiters.includes(character) || "\\' \n\t\r".includes(character)) escaped += '\\';
    escaped += character;
  }
  // A backslash does not save white space at the very end from trimming; a pair of quotes after it does.
  return /[ \n\t\r]$/.test(text) ? `${escaped}''` : escaped;
}

/** Reads one token as FFmpeg does, from `start` to the first of `delimiters` that is neither escaped nor quoted. */
export function readToken(text: string, start: number, delimiters: string): { token: string; end: number } {
  let token = '';
  let kept = 0;
  let quoted = false;
  let started = false;
  let end = start;
  for (; end < text.length; end++) {
    const character = text.charAt(end);
    const blank = !quoted && ' \n\t\r'.includes(character);
    if (blank && !started) continue;
    if (!quoted && delimiters.includes(character)) break;
    started = true;
    if (character === "'") quoted = !quoted;
    else if (character === '\\' && !quoted && end + 1 < text.length) token += text.charAt(++end);
    else token += character;
    if (!blank) kept = token.length;
  }
  return { token: token.slice(0, kept), end };
}
