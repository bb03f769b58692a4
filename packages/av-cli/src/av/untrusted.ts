import type { JobOptions } from 'av-convert';
import { type Command, Option } from 'commander';
import { integer, listOf } from './values.js';

export interface UntrustedFlags {
  untrusted?: boolean;
  root?: string[];
  maxPixels?: number;
  maxStreams?: number;
  maxDuration?: string;
  maxOutputBytes?: number;
  timeout?: string;
  allowFormats?: string[];
  allowDecoders?: string[];
  isolate?: boolean;
}

export function addUntrustedOptions(command: Command): Command {
  const settings = [
    new Option('--root <folder>', 'lists and filters may open files under this folder or URL').argParser(
      (root, earlier: string[] = []) => [...earlier, root],
    ),
    new Option('--max-pixels <count>', 'in a picture').argParser(integer),
    new Option('--max-streams <count>', 'in an input').argParser(integer),
    new Option('--max-duration <time>', 'of an input'),
    new Option('--max-output-bytes <count>', 'that may be written').argParser(integer),
    new Option('--timeout <time>', 'fail after running for this long'),
    new Option('--allow-formats <names>', 'beside the common ones, or all').argParser(listOf(String)),
    new Option('--allow-decoders <names>', 'beside the common ones, or all').argParser(listOf(String)),
  ];
  command
    .optionsGroup("A stranger's input (each setting implies --untrusted):")
    .option('--untrusted', 'allow only common formats, open no other file or URL, and cap the work');
  for (const option of settings) command.addOption(option.implies({ untrusted: true }));
  return command;
}

export function addSafetyOptions(command: Command): Command {
  return addUntrustedOptions(command)
    .optionsGroup('Isolation:')
    .option('--isolate', 'work in a child process with a cap on memory; the default with --untrusted')
    .option('--no-isolate', 'work in this process');
}

export function untrustedOf(flags: UntrustedFlags): JobOptions['untrusted'] {
  if (!flags.untrusted) return undefined;
  const { root, maxPixels, maxStreams, maxDuration, maxOutputBytes, timeout } = flags;
  const names = (list: string[] | undefined) => (list?.includes('all') ? 'all' : list);
  return {
    roots: root?.map((place) => (/^https?:\/\//i.test(place) && URL.canParse(place) ? new URL(place) : place)),
    maxPixels,
    maxStreams,
    maxDuration,
    maxOutputBytes,
    timeout,
    allowFormats: names(flags.allowFormats),
    allowDecoders: names(flags.allowDecoders),
  };
}

export function safetyOptions(flags: UntrustedFlags): Pick<JobOptions, 'untrusted' | 'isolate'> {
  return { untrusted: untrustedOf(flags), isolate: flags.isolate };
}
