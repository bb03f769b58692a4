import { callNative, createError, invalidArgument, native } from 'av-convert/internal';
import type { Command, OptionRow } from './command.js';
import type * as Answers from './info/index.js';
import { versionText } from './version.js';

/** An option of all the tools. A tool's parser calls `apply` for each one that it meets, in order. */
export interface CommonOption extends OptionRow {
  /** The value may be left out at the end of the command line, and is then empty. */
  readonly isArgumentOptional?: boolean;
  /** It prints an answer, after which the command ends with code 0. */
  readonly ends?: boolean;
  apply(command: Command, value: string): void | Promise<void>;
}

/** For the options that take effect before parsing starts, so that they cover its messages too. */
const appliedAtStart = (): void => {};

/** Few runs need an answer's code, so it is loaded only when asked for. */
function answering(name: string, answer: keyof typeof Answers, help: string, argument?: string): CommonOption {
  const apply = async (command: Command, value: string) => {
    const answers = await import('./info/index.js');
    command.io.stdout.write(await answers[answer](command, value));
  };
  return { name, help, argument, isArgumentOptional: argument !== undefined, ends: true, apply };
}

function processWide(name: string, argument: string, help: string, set: (value: string) => void): CommonOption {
  const apply = ({ io }: Command, value: string) => {
    if (!io.isProcess) {
      throw createError(
        'unsupported',
        `-${name} would change FFmpeg for this whole process, so only the commands take it`,
      );
    }
    callNative(() => set(value));
  };
  return { name, argument, help, expert: true, apply };
}

function wholeNumber(name: string, value: string, pattern: RegExp): number {
  if (!pattern.test(value)) throw invalidArgument(name, 'a whole number', value);
  return Number(value);
}

export const COMMON_OPTIONS: readonly CommonOption[] = [
  {
    ...answering('h', 'help', 'print help: plain, long, full, or on one thing, as in encoder=libx264', 'topic'),
    aliases: ['?', 'help', '-help'],
  },
  {
    name: 'version',
    help: 'print the versions of FFmpeg and av-toolkit',
    ends: true,
    apply: ({ io, tool }) => io.stdout.write(`${versionText(tool, '')}\n`),
  },
  answering('L', 'license', 'print the licences'),
  answering('buildconf', 'configuration', 'print how FFmpeg was configured'),
  answering('formats', 'formats', 'list the container formats and devices'),
  answering('muxers', 'muxers', 'list the formats that can be written'),
  answering('demuxers', 'demuxers', 'list the formats that can be read'),
  answering('devices', 'devices', 'list the kinds of capture and playback device'),
  answering('codecs', 'codecs', 'list the coding formats'),
  answering('decoders', 'decoders', 'list the decoders'),
  answering('encoders', 'encoders', 'list the encoders'),
  answering('bsfs', 'bitstreamFilters', 'list the bitstream filters'),
  answering('protocols', 'protocols', 'list the protocols'),
  answering('filters', 'filters', 'list the filters'),
  answering('pix_fmts', 'pixelFormats', 'list the pixel formats'),
  answering('layouts', 'channelLayouts', 'list the channels and their standard layouts'),
  answering('sample_fmts', 'sampleFormats', 'list the sample formats'),
  answering('dispositions', 'dispositions', 'list the roles that a stream can have'),
  answering('colors', 'colors', 'list the named colours'),
  answering('hwaccels', 'hardware', 'list the interfaces to hardware that FFmpeg was built with'),
  answering('sources', 'sources', 'list what a kind of device can capture from', 'device'),
  answering('sinks', 'sinks', 'list what a kind of device can play to', 'device'),
  { name: 'loglevel', aliases: ['v'], argument: 'level', help: 'choose how much is logged', apply: appliedAtStart },
  { name: 'report', help: 'write the command line and a detailed log to a file', apply: appliedAtStart },
  { name: 'hide_banner', help: 'leave out the versions at the start of the log', apply: appliedAtStart },
  { name: 'nohide_banner', help: 'the default: print those versions', expert: true, apply: appliedAtStart },
  processWide('cpuflags', 'flags', 'choose the instruction sets in use, as in -avx2+sse2', (flags) =>
    native().forceCpuFlags(flags),
  ),
  processWide('cpucount', 'count', 'act as if there were this many processors', (count) =>
    native().forceCpuCount(wholeNumber('-cpucount', count, /^(-1|\d{1,9})$/)),
  ),
  processWide('max_alloc', 'bytes', 'refuse any single allocation larger than this', (bytes) =>
    native().limitAllocations(wholeNumber('-max_alloc', bytes, /^\d+$/)),
  ),
];
