import {
  createError,
  didYouMean,
  listCommonCodecOptions,
  listDecoders,
  listEncoders,
  listInputFormats,
  listOutputFormats,
} from 'av-convert/internal';
import { COMMON_OPTIONS, type Command, type CommonOption, findOption } from '../../common/index.js';
import { isLibraryOption } from '../../common/library-options.js';
import { Setting, Settings, usageError } from '../../common/setting.js';
import { isModernFfmpeg } from '../../common/version.js';
import { findLegacy, isLegacyFlag, modernMap } from './legacy.js';
import { ROWS, type Row } from './rows.js';
import { readTextFile } from './text-file.js';

/** An input or output, with the options that stood before it. */
export interface FileArguments {
  /** As FFmpeg reads it; `-` has become `pipe:` or `fd:`. */
  readonly url: string;
  readonly settings: Settings;
}

export interface Arguments {
  readonly globals: Settings;
  readonly inputs: FileArguments[];
  readonly outputs: FileArguments[];
  /** The options that all the tools share, in order. */
  readonly common: [option: CommonOption, value: string][];
}

/** Without a specifier these mean video, though the options that they name would apply to every stream. */
const VIDEO_BY_DEFAULT = ['b', 'qscale', 'profile'];

function findNegated(name: string): Row | undefined {
  const row = name.startsWith('no') ? ROWS.get(name.slice(2)) : undefined;
  return row?.argument === undefined ? row : undefined;
}

export function isFlag(option: string): boolean {
  const [name = ''] = option.split(':');
  const row = ROWS.get(name) ?? findNegated(name);
  return row ? row.argument === undefined : isLegacyFlag(name);
}

/** The setting that an option with a known name stands for. `option` is without its dash. */
export function toSetting(option: string, value: string, typed = `-${option}`): Setting {
  const [name = '', ...rest] = option.split(':');
  const row = ROWS.get(name);
  if (row?.means) return toSetting(rest.length > 0 ? `${row.means}:${rest.join(':')}` : row.means, value, typed);
  const specifier = rest.length === 0 && VIDEO_BY_DEFAULT.includes(name) ? 'v' : rest.join(':');
  return new Setting(row?.name ?? name, specifier, value, typed);
}

/** Sorts a command line by file. An option belongs to the next file, unless it is global. */
export function parseArguments({ args, log }: Pick<Command, 'args' | 'log'>): Arguments {
  const parsed: Arguments = { globals: new Settings(), inputs: [], outputs: [], common: [] };
  const words = [...args].reverse();
  let pending: Setting[] = [];

  const addFile = (kind: 'input' | 'output', url: string): void => {
    checkSide(pending, kind, url);
    // Through `fd:` a demuxer learns what it is reading: it seeks in a redirected file, and trims a piped MP3.
    const standard = kind === 'input' && isModernFfmpeg() ? 'fd:' : 'pipe:';
    parsed[`${kind}s`].push({ url: url === '-' ? standard : url, settings: new Settings(pending) });
    pending = [];
  };
  const add = (setting: Setting): void => {
    (ROWS.get(setting.name)?.scope === 'global' ? parsed.globals.list : pending).push(setting);
  };
  const valueFor = (word: string): string => {
    const value = words.pop();
    if (value === undefined) throw usageError(`Missing argument for option '${word.slice(1)}'`);
    // A slash before the name means that the value is in a file.
    return word.startsWith('-/') ? readTextFile({ args, log }, value, word).trimEnd() : value;
  };

  for (let word = words.pop(); word !== undefined; word = words.pop()) {
    if (word === '--') addFile('output', valueFor(word));
    else if (!/^-./s.test(word)) addFile('output', word);
    else if (word === '-i') addFile('input', valueFor(word));
    else {
      const option = word.replace(/^-\/?/, '');
      const [name = ''] = option.split(':');
      const [common, row, negated] = [findOption(COMMON_OPTIONS, name), ROWS.get(name), findNegated(name)];
      const legacy = common || row || negated ? undefined : findLegacy(name, words.at(-1));
      if (common) {
        const hasValue = common.argument !== undefined && !(common.isArgumentOptional && words.length === 0);
        parsed.common.push([common, hasValue ? valueFor(word) : '']);
      } else if (row?.name === 'map') {
        const value = valueFor(word);
        const modern = modernMap(value);
        if (modern) log.warning(`-map ${value} is an old form of -map ${modern}`);
        add(toSetting('map', modern ?? value));
      } else if (row) {
        const hasValue = row.argument !== undefined || (row.allowsSwitch && /^[01]$/.test(words.at(-1) ?? ''));
        add(toSetting(option, hasValue ? valueFor(word) : '1', word));
      } else if (negated) add(toSetting(option.slice(2), '0', word));
      else if (legacy) {
        const [modern, value] = legacy.translate(legacy.takesValue ? valueFor(word) : '');
        log.warning(`Option ${word} has been removed from FFmpeg; taking it as -${modern} ${value}`);
        add(toSetting(modern, value, word));
      } else if (isLibraryOption(name)) add(toSetting(option, valueFor(word), word));
      else
        throw createError('option-not-found', `Unrecognized option '${option}'${didYouMean(name, allOptionNames())}`);
    }
  }
  if (pending.length > 0) {
    const names = pending.map(({ typed }) => typed).join(' ');
    log.warning(`Trailing option(s) found in the command: ${names} come after the last file, and have no effect`);
  }
  return parsed;
}

function checkSide(settings: readonly Setting[], kind: 'input' | 'output', url: string): void {
  const other = kind === 'input' ? 'output' : 'input';
  const misplaced = settings.find(({ name }) => ROWS.get(name)?.scope === other);
  if (misplaced) {
    throw usageError(
      `Option ${misplaced.typed} cannot be applied to ${kind} ${url}. Put it before the ${other} that it is for`,
    );
  }
}

function* allOptionNames(): Generator<string> {
  yield* ROWS.keys();
  const tables = [
    COMMON_OPTIONS,
    listCommonCodecOptions(),
    ...[...listEncoders(), ...listDecoders()].map((coder) => coder.options),
    ...[...listOutputFormats(), ...listInputFormats()].map((format) => format.options()),
  ];
  for (const table of tables) yield* table.map(({ name }) => name);
}
