import { findFilter, listCommonFilterOptions } from 'av-filter';
import { expectWithinLimits } from 'av-filter/internal';
import type { Roots } from 'av-format/internal';
import type { OptionInfo } from 'av-util';
import { createError, expectString, readToken } from 'av-util/internal';
import type { PlanFilter } from '../plan.js';
import { expectPlainMedia } from './plain-media.js';
import { type Access, checkNamedFile, itemsOf, pairsOf, refusal } from './shapes.js';

/** `media` is read as any input is, `folder` is read whole, and `font` is a name that could hold a path. */
type Use = Access | 'media' | 'folder' | 'font' | 'refused';
/** An option that is given by position has no name. */
type Argument = [name: string | undefined, value: string];

/** They load code or models, listen, or can change any other filter's options while it runs. */
const REFUSED_FILTERS =
  /^(a?sendcmd|a?zmq|frei0r(_src)?|ladspa|lv2|asr|ocr|ocv|sr|derain|dnn_\w+|libvmaf\w*|lensfun|whisper|openclsrc|(program|xfade)_opencl)$/;

const MOVIE: Record<string, Use> = { filename: 'media', format_name: 'refused', f: 'refused', format_opts: 'refused' };
const READS_FILENAME: Record<string, Use> = { filename: 'read', f: 'read' };
const WRITES_STATISTICS: Record<string, Use> = { stats_file: 'write', f: 'write' };

const FILE_OPTIONS: Record<string, Record<string, Use>> = {
  ametadata: { file: 'write' },
  amovie: MOVIE,
  arnndn: { model: 'read', m: 'read' },
  ass: { ...READS_FILENAME, fontsdir: 'folder' },
  cellauto: READS_FILENAME,
  cover_rect: { cover: 'media' },
  curves: { psfile: 'read', plot: 'write' },
  deshake: { filename: 'write' },
  drawtext: { fontfile: 'read', textfile: 'read', font: 'font' },
  fieldhint: { hint: 'read' },
  find_rect: { object: 'media' },
  firequalizer: { dumpfile: 'write' },
  flite: { textfile: 'read' },
  fsync: { file: 'read', f: 'read' },
  life: READS_FILENAME,
  lut1d: { file: 'read' },
  lut3d: { file: 'read' },
  metadata: { file: 'write' },
  movie: MOVIE,
  nnedi: { weights: 'read' },
  paletteuse: { debug_kdtree: 'write' },
  psnr: WRITES_STATISTICS,
  removelogo: { filename: 'media', f: 'media' },
  selectivecolor: { psfile: 'read' },
  showcqt: { fontfile: 'read', axisfile: 'media', font: 'font' },
  signature: { filename: 'write' },
  sofalizer: { sofa: 'read' },
  ssim: WRITES_STATISTICS,
  subtitles: { filename: 'media', f: 'media', fontsdir: 'folder' },
  vidstabdetect: { result: 'write' },
  vidstabtransform: { input: 'read', debug: 'refused' },
  vmafmotion: WRITES_STATISTICS,
  xpsnr: WRITES_STATISTICS,
};

/** A build may have filters that the table does not, so whatever else speaks of a file is refused. */
function useOf(filter: string, { name, help, type }: OptionInfo): Use | undefined {
  const speaksOfFiles = /file|path|dir(ectory)?\b|folder|cache|model|\burl/i.test(
    `${name} ${help}`.replace(/profile/gi, ''),
  );
  return FILE_OPTIONS[filter]?.[name] ?? (type === 'string' && speaksOfFiles ? 'refused' : undefined);
}

export async function checkFilters(filters: readonly PlanFilter[] | undefined, roots: Roots): Promise<void> {
  for (const { name, options } of itemsOf('filters', filters)) {
    await checkFilter(expectString("a filter's name", name), pairsOf(options), roots);
  }
}

export async function checkGraphText(text: string, roots: Roots): Promise<void> {
  for (const [name, given] of parseGraph(expectWithinLimits(text))) await checkFilter(name, given, roots);
}

async function checkFilter(filter: string, given: readonly Argument[], roots: Roots): Promise<void> {
  if (REFUSED_FILTERS.test(filter)) throw refusal(`Filter ${filter}`);
  const table = findFilter(filter)?.options;
  if (!table) throw createError('not-found', `Unknown filter "${filter}"`);
  const fileOptions = table.filter((option) => useOf(filter, option));
  if (fileOptions.length === 0) return;
  // Aliases make later positions uncertain.
  if (given.some(([name], position) => name === undefined && position > 0)) {
    throw refusal(`A second option without a name for filter ${filter}`);
  }
  const named = given.map(([name = table[0]?.name, value]) => ({ name, value }));
  const known = [...table, ...listCommonFilterOptions()].map(({ name }) => name);
  const unknown = named.find(({ name }) => !known.includes(name ?? ''));
  if (unknown) throw createError('option-not-found', `Unknown option "${unknown.name}" for filter ${filter}`);
  for (const option of fileOptions) {
    const values = named.filter(({ name }) => name === option.name).map(({ value }) => value);
    const fallback = option.type === 'string' && option.default ? [option.default] : [];
    for (const value of values.length > 0 ? values : fallback) {
      await checkUse(useOf(filter, option) as Use, value, `Option ${option.name} of filter ${filter}`, roots);
    }
  }
}

async function checkUse(use: Use, value: string, label: string, roots: Roots): Promise<void> {
  if (use === 'refused' || (use === 'font' && /[:/\\]/.test(value))) throw refusal(label);
  if (use === 'font') return;
  await checkNamedFile(value, use === 'write' ? use : 'read', roots);
  if (use === 'folder') await roots.expectWritableFolder(value, 'read');
  if (use === 'media') await expectPlainMedia(value);
}

/** Splits a graph as FFmpeg does: once into filters, and each filter's text again into options. */
function* parseGraph(text: string): Generator<[name: string, given: Argument[]]> {
  let position = /^[ \n\t\r]*sws_flags=[^;]*;/.exec(text)?.[0].length ?? 0;
  const read = (delimiters: string): string => {
    const { token, end } = readToken(text, position, delimiters);
    position = end;
    return token;
  };
  const skipLabels = (): void => {
    for (; ; position++) {
      if (text[position] === '[') {
        position++;
        read(']');
      } else if (position >= text.length || !' \n\t\r'.includes(text.charAt(position))) return;
    }
  };
  for (skipLabels(); position < text.length; skipLabels()) {
    const [name = ''] = read('=,;[').split('@');
    const hasOptions = text[position] === '=';
    if (hasOptions) position++;
    yield [name, hasOptions ? parseArguments(read('[],;')) : []];
    skipLabels();
    if (position < text.length && !',;'.includes(text.charAt(position++))) {
      throw createError('invalid-argument', `The filter graph cannot be read after filter ${name}`);
    }
  }
}

function parseArguments(text: string): Argument[] {
  const key = /[ \n\t\r]*(?:([\w./-]+)[ \n\t\r]*)?=/y;
  const found: Argument[] = [];
  for (let position = 0; position < text.length; ) {
    key.lastIndex = position;
    const match = key.exec(text);
    const name = match ? (match[1] ?? '') : undefined;
    const { token, end } = readToken(text, name === undefined ? position : key.lastIndex, ':');
    found.push([name, token]);
    position = end + 1;
  }
  return found;
}
