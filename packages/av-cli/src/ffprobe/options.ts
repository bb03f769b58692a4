import { createError, invalidArgument, native, parseStreamSpecifier } from 'av-convert/internal';
import type { Command, OptionRow } from '../common/index.js';
import { formatNamed } from '../common/info/catalog.js';
import { parseLevel } from '../common/log-settings.js';
import { TEXT_ENCODING_HELP } from '../common/text.js';
import { parseIntervals } from './intervals.js';
import { describeSections } from './sections.js';
import type { Settings } from './settings.js';

export interface ProbeOption extends OptionRow {
  /** Turns it on, or off where it is written with `no` in front. */
  readonly toggle?: (settings: Settings, isOn: boolean) => unknown;
  readonly apply?: (settings: Settings, value: string, command: Command) => unknown;
  /** It prints an answer, after which the command ends. */
  readonly ends?: boolean;
}

type Switch = 'showsData' | 'showsPrivateData' | 'countsFrames' | 'countsPackets' | 'isBitExact' | 'probes';

const toggle = (name: string, key: Switch, help: string): ProbeOption => ({
  name,
  help,
  toggle: (settings, isOn) => (settings[key] = isOn),
});

const styling = (name: string, key: keyof Settings['style'], help: string): ProbeOption => ({
  name,
  help,
  toggle: ({ style }, isOn) => (style[key] = isOn),
});

const show = (what: string, help: string, ids = [what]): ProbeOption => ({
  name: `show_${what}`,
  help,
  apply({ selection }) {
    for (const id of ids) selection.addWhole(id);
  },
});

/** Sets the input or the output, of which there is one each. */
export function setFile(settings: Settings, role: 'input' | 'output', url: string): void {
  if (settings[role] !== undefined) {
    throw createError(
      'invalid-argument',
      `There can be one ${role}, but both '${settings[role]}' and '${url}' were given`,
    );
  }
  settings[role] = url !== '-' ? url : settings.isModern ? 'fd:' : 'pipe:';
}

function parseHash(name: string): string {
  const names = native().hashNames();
  const found = names.find((known) => known.toLowerCase() === name.toLowerCase());
  if (found === undefined) throw invalidArgument('-show_data_hash', `one of ${names.join(', ')}`, name);
  return found;
}

function parseOptionalFields(value: string): Settings['optionalFields'] {
  const choices = ['auto', 'never', 'always'] as const;
  const found = choices.find((name, index) => value.toLowerCase() === name || value === String(index - 1));
  if (found === undefined) throw invalidArgument('-show_optional_fields', 'always, never or auto', value);
  return found;
}

export const PROBE_OPTIONS: readonly ProbeOption[] = [
  { name: 'i', argument: 'url', help: 'read this input', apply: (settings, url) => setFile(settings, 'input', url) },
  { name: 'text_encoding', argument: 'name', help: TEXT_ENCODING_HELP, apply() {} },
  {
    name: 'f',
    argument: 'format',
    help: 'take the input to be of this format',
    apply: (settings, name) => {
      formatNamed('demuxer', name);
      settings.inputFormat = name;
    },
  },
  toggle('find_stream_info', 'probes', 'decode a little to learn what the header leaves out (on by default)'),
  {
    name: 'select_streams',
    argument: 'specifier',
    help: 'report only these streams',
    apply(settings, specifier) {
      parseStreamSpecifier(specifier);
      settings.streams = specifier;
    },
  },
  {
    name: 'read_intervals',
    argument: 'list',
    help: 'read packets only within these intervals, such as 10%+20,%+#42',
    apply: (settings, list) => (settings.intervals = parseIntervals(list)),
  },
  show('format', 'report the container'),
  show('streams', 'report each stream'),
  show('programs', 'report each program and its streams'),
  show('stream_groups', 'report each group of streams (FFmpeg 7 and later)'),
  show('chapters', 'report each chapter'),
  show('packets', 'report each packet'),
  show('frames', 'decode, and report each frame and subtitle'),
  show('error', 'report why the input could not be read'),
  show('program_version', "report FFmpeg's version"),
  show('library_versions', "report each library's version"),
  show('versions', 'report both kinds of version', ['program_version', 'library_versions']),
  show('pixel_formats', 'report each pixel format'),
  {
    name: 'show_entries',
    argument: 'list',
    help: 'report these sections and fields, such as format:stream=index,codec_name',
    apply: ({ selection }, list) => selection.addEntries(list),
  },
  {
    name: 'show_format_entry',
    argument: 'key',
    help: 'the old spelling of -show_entries format=key',
    expert: true,
    apply({ selection }, key, { log }) {
      log.warning(`-show_format_entry is gone from FFmpeg; taking it as -show_entries format=${key}`);
      selection.addEntries(`format=${key}`);
    },
  },
  toggle('show_data', 'showsData', 'add a dump of each packet and of extra data'),
  {
    name: 'show_data_hash',
    argument: 'algorithm',
    help: 'add a hash of each packet and of extra data',
    apply: (settings, name) => (settings.hash = parseHash(name)),
  },
  {
    name: 'show_log',
    argument: 'level',
    help: "add the decoder's log to each frame",
    apply: (settings, level) => (settings.frameLogLevel = parseLevel(level) || undefined),
  },
  {
    ...toggle('show_private_data', 'showsPrivateData', "add a decoder's own fields (on by default)"),
    aliases: ['private'],
  },
  {
    name: 'show_optional_fields',
    argument: 'when',
    help: 'print fields that have no value: always, never or auto',
    apply: (settings, when) => (settings.optionalFields = parseOptionalFields(when)),
  },
  toggle('count_frames', 'countsFrames', 'decode each stream to count its frames'),
  toggle('count_packets', 'countsPackets', 'read each stream to count its packets'),
  {
    name: 'output_format',
    aliases: ['of', 'print_format'],
    argument: 'format',
    help: 'write as default, compact, csv, flat, ini, json or xml; options follow an =',
    apply: (settings, format) => (settings.outputFormat = format),
  },
  {
    name: 'o',
    argument: 'url',
    help: 'write the report here',
    apply: (settings, url) => setFile(settings, 'output', url),
  },
  {
    name: 'print_filename',
    argument: 'name',
    help: 'call the input by this name',
    apply: (settings, name) => (settings.printedName = name),
  },
  styling('unit', 'unit', 'print units'),
  styling('prefix', 'prefix', 'print large values with K, M or G'),
  styling('byte_binary_prefix', 'binaryBytes', 'with -prefix, count bytes in Ki, Mi or Gi'),
  styling('sexagesimal', 'sexagesimal', 'print times as hours, minutes and seconds'),
  {
    name: 'pretty',
    help: 'all four of the above',
    apply: ({ style }) => Object.assign(style, { unit: true, prefix: true, binaryBytes: true, sexagesimal: true }),
  },
  toggle('bitexact', 'isBitExact', 'leave out what depends on the build'),
  {
    name: 'sections',
    help: 'list the sections that -show_entries can name',
    ends: true,
    apply: ({ selection, isModern }, _, { io }) => io.stdout.write(describeSections(selection.root, isModern)),
  },
];
