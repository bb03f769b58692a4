import { createRequire } from 'node:module';

/** Windows' code pages extend the ISO ones that the detector names, and are what such files are really in. */
const SUPERSETS: Record<string, string> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-9': 'windows-1254',
  'euc-kr': 'cp949',
};
const LEAST_CONFIDENCE = 20;
const LEAST_LEAD = 1.2;
const LETTERS_OF_WESTERN_WORDS = /^[àáâãäåæçèéêëìíîïñòóôõöøùúûüÿßœ¡¿«»°ºª€£‘’“”„–—…\u00a0]*$/i;

/** The tables are large, and Unicode files need none of them. */
export function codePages(): typeof import('iconv-lite') {
  return createRequire(import.meta.url)('iconv-lite');
}

/** The code page that some prose is in, where it is clear, and the likeliest ones. */
export function detectCodePage(prose: Buffer): { encoding: string | undefined; likely: string[] } {
  const { analyse }: typeof import('chardet') = createRequire(import.meta.url)('chardet');
  const iconv = codePages();
  const candidates = analyse(prose)
    .map(({ name, confidence }) => ({ name: SUPERSETS[name.toLowerCase()] ?? name.toLowerCase(), confidence }))
    .filter(({ name }) => !/^(utf|ascii)/.test(name) && iconv.encodingExists(name))
    .map((candidate) => ({ ...candidate, text: iconv.decode(prose, candidate.name) }))
    .filter(({ text }) => !/[\x80-\x9f\ufffd]/.test(text));
  const likely = [...new Set(candidates.map(({ name }) => name))];
  const [best] = candidates;
  const rival = candidates.find(({ text }) => text !== best?.text);
  if (best && best.confidence >= LEAST_CONFIDENCE && best.confidence > LEAST_LEAD * (rival?.confidence ?? 0)) {
    return { encoding: best.name, likely };
  }
  // A few words give the detector too little to go by, but a stray accent among Latin letters speaks for itself.
  const western = iconv.decode(prose, 'windows-1252');
  const isOpen = !best || best.confidence < LEAST_CONFIDENCE || best.text === western;
  return { encoding: isOpen && looksWestern(western) ? 'windows-1252' : undefined, likely };
}

function looksWestern(text: string): boolean {
  const others = text.replace(/\p{ASCII}/gu, '');
  const hasRuns = /(?:(?!\p{ASCII})\p{L}){3}/u.test(text);
  return LETTERS_OF_WESTERN_WORDS.test(others) && !hasRuns && others.length < text.replace(/[^a-z]/gi, '').length;
}
