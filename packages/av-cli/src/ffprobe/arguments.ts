import { createError, LOG_LEVELS, native, nearestName, parseStreamSpecifier } from 'av-convert/internal';
import { COMMON_OPTIONS, type Command, findOption } from '../common/index.js';
import { homesOf, withoutTypeLetter } from '../common/option-homes.js';
import { PROBE_OPTIONS, type ProbeOption, setFile } from './options.js';
import { defaultSettings, type Settings } from './settings.js';

/** One of our own rows, and whether it was written without `no`. */
function findOwn(name: string): [ProbeOption, boolean] | undefined {
  const row = findOption(PROBE_OPTIONS, name);
  if (row) return [row, true];
  const negated = name.startsWith('no') ? findOption(PROBE_OPTIONS, name.slice(2)) : undefined;
  return negated?.toggle && [negated, false];
}

export function isFlag(name: string): boolean {
  const [row] = findOwn(name) ?? [];
  return row !== undefined && row.argument === undefined;
}

/** Reads the command line. Resolves to nothing if an option has answered by itself. */
export async function parseArguments(command: Command): Promise<Settings | undefined> {
  const settings = defaultSettings();
  const words = [...command.args];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (word === '--' || !/^-./s.test(word)) {
      for (const url of word === '--' ? words.splice(0) : [word]) setFile(settings, 'input', url);
      continue;
    }
    const [name = '', specifier = ''] = word.slice(1).split(/:(.*)/s);
    const common = findOption(COMMON_OPTIONS, name);
    const [own, isOn = true] = findOwn(name) ?? [];
    const row = common ?? own;
    const store = row ? undefined : libraryOption(command, settings, name, specifier);
    const value =
      row && row.argument === undefined ? '' : (words.shift() ?? (common?.isArgumentOptional ? '' : undefined));
    if (value === undefined) throw createError('invalid-argument', `Missing argument for option '${name}'`);
    store?.(value);
    own?.toggle?.(settings, isOn);
    own?.apply?.(settings, value, command);
    await common?.apply(command, value);
    if (row?.ends) return undefined;
  }
  return settings;
}

/** What to do with the value of an option of FFmpeg's libraries. */
function libraryOption({ log }: Command, settings: Settings, name: string, specifier: string): (value: string) => void {
  const { codec: ofCodecs, format: ofFormats, scaler, resampler } = homesOf(name);
  const ofConverters = [...scaler, ...resampler];
  const short = ofCodecs.length === 0 ? withoutTypeLetter(name) : undefined;
  const codecUses = short === undefined ? ofCodecs : homesOf(short).codec;
  if (codecUses.length + ofFormats.length + ofConverters.length === 0) throw unknownOption(name);
  const decodes = codecUses.some(({ flags }) => flags.includes('decoding'));
  const demuxes = ofFormats.length > 0 && specifier === '';
  parseStreamSpecifier(specifier);
  if (name === 'debug' || name === 'fdebug') log.settings = { ...log.settings, level: LOG_LEVELS.debug };
  return (value) => {
    const { formatOptions, decoderOptions } = settings;
    if (demuxes) formatOptions.set(name, joined(formatOptions.get(name), value));
    if (decodes) {
      const earlier = decoderOptions.findLast((option) => option.name === name && option.specifier === specifier);
      decoderOptions.push({ name, specifier, value: joined(earlier?.value, value) });
    }
    if (!demuxes && !decodes) log.warning(`Option -${name} has no effect on probing`);
  };
}

/** Flags with a sign in front add to those given before. */
function joined(earlier: string | undefined, value: string): string {
  return /^[+-][a-z]/i.test(value) ? (earlier ?? '') + value : value;
}

function unknownOption(name: string): Error {
  const ours = [...PROBE_OPTIONS, ...COMMON_OPTIONS].flatMap((row) => [row.name, ...(row.aliases ?? [])]);
  const nearest = nearestName(name, [...ours, ...native().decodingOptionNames()]);
  return createError(
    'option-not-found',
    `Unrecognized option '${name}'${nearest ? `. Did you mean -${nearest}?` : ''}`,
  );
}
