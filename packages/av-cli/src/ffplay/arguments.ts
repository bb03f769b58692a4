import { createError, didYouMean, native } from 'av-convert/internal';
import { COMMON_OPTIONS, type Command, findOption, type OptionRow } from '../common/index.js';
import { isLibraryOption, LibraryOptions } from '../common/library-options.js';
import { Setting, Settings, usageError } from '../common/setting.js';
import { PLAY_OPTIONS } from './rows.js';

export interface Arguments {
  readonly url: string;
  readonly settings: Settings;
  readonly library: LibraryOptions;
}

/** A row, and for a flag the value that this spelling gives it. */
function findOwn(name: string): [row: OptionRow, value: string | undefined] | undefined {
  const row = findOption(PLAY_OPTIONS, name);
  if (row) return [row, row.argument === undefined ? '1' : undefined];
  const negated = name.startsWith('no') ? findOption(PLAY_OPTIONS, name.slice(2)) : undefined;
  return negated && negated.argument === undefined ? [negated, '0'] : undefined;
}

export const isFlag = (name: string): boolean => findOwn(name)?.[1] !== undefined;

/** Resolves to nothing if an option has answered by itself. */
export async function parseArguments(command: Command): Promise<Arguments | undefined> {
  const [settings, ofLibraries, words] = [new Settings(), [] as Setting[], [...command.args]];
  const addInput = (url: string) => settings.list.push(new Setting('i', '', url, '-i'));
  const valueFor = (word: string): string => {
    const value = words.shift();
    if (value === undefined) throw usageError(`Missing argument for option '${word.slice(1)}'`);
    return value;
  };
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [name = '', specifier = ''] = word.slice(1).split(/:(.*)/s);
    const [common, own] = [findOption(COMMON_OPTIONS, name), findOwn(name)];
    if (word === '--') addInput(valueFor(word));
    else if (!/^-./s.test(word)) addInput(word);
    else if (common) {
      const hasValue = common.argument !== undefined && !(common.isArgumentOptional && words.length === 0);
      await common.apply(command, hasValue ? valueFor(word) : '');
      if (common.ends) return undefined;
    } else if (own) {
      // FFmpeg's later versions give -bytes a value.
      const given = name === 'bytes' && /^(-1|0|1)$/.test(words[0] ?? '') ? words.shift() : undefined;
      settings.list.push(new Setting(own[0].name, specifier, given ?? own[1] ?? valueFor(word), word));
    } else if (isLibraryOption(name)) ofLibraries.push(new Setting(name, specifier, valueFor(word), word));
    else {
      const known = [...PLAY_OPTIONS, ...COMMON_OPTIONS].map((row) => row.name).concat(native().decodingOptionNames());
      throw createError('option-not-found', `Unrecognized option '${name}'${didYouMean(name, known)}`);
    }
  }
  const [input, second] = settings.all('i');
  if (!input) throw usageError('An input file must be specified. -h lists the options');
  if (second) throw usageError(`'${second.value}' is given as the input, but '${input.value}' already is`);
  return { url: input.value === '-' ? 'pipe:' : input.value, settings, library: new LibraryOptions(ofLibraries) };
}
