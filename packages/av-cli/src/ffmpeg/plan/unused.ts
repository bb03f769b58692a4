// Tells the user of each option that has had no effect.

import { matchStreams, type SpecifiableStream } from 'av-convert/internal';
import type { Setting } from '../../common/setting.js';
import { ROWS } from '../options/rows.js';
import type { Context, InputFile, OutputFile } from './context.js';

/** They tune queues that the engine sizes by itself, and scripts pass them out of habit. */
const NEVER_NEEDED = [
  'thread_queue_size',
  'max_muxing_queue_size',
  'muxing_queue_data_threshold',
  'shortest_buf_duration',
];
/** Global options that do nothing without another. */
const NEEDS = { start_at_zero: 'copyts', hex: 'dump', adrift_threshold: 'async' };

export function reportUnusedOptions(context: Context): void {
  const { globals, command } = context;
  for (const [name, needed] of Object.entries(NEEDS)) {
    if (globals.get(name) && !globals.get(needed))
      command.log.warning(`Option -${name} has no effect without -${needed}`);
  }
  for (const input of context.inputs) {
    const streams = input.streams.filter(({ isUsed }) => isUsed).map(({ description }) => description);
    report(
      context,
      input,
      `input ${input.url}`,
      streams,
      input.library.unused('decoding', input.url, (name) => name in (input.plan.options ?? {})),
    );
  }
  for (const output of context.outputs) {
    dropUnknownFormatOptions(context, output);
    const unused = output.library.unused('encoding', output.url, (name) => name in (output.plan.options ?? {}));
    report(context, output, `output ${output.url}`, output.streams, unused);
  }
}

/** A network protocol may still take what the format does not know; that shows once it is open. */
function dropUnknownFormatOptions({ command }: Context, { prepared, plan, library, url }: OutputFile): void {
  const isLocal = prepared.protocol === undefined || prepared.format.flags.includes('noFile');
  for (const name of isLocal ? prepared.unusedOptions : []) {
    delete plan.options?.[name];
    if (!library.isCodecOption(name))
      command.log.warning(`Option -${name} has no effect on output ${url}, of format ${prepared.format.name}`);
  }
}

function report(
  { command: { log } }: Context,
  { settings, library }: InputFile | OutputFile,
  file: string,
  streams: readonly SpecifiableStream[],
  unusedByCodecs: readonly Setting[],
): void {
  for (const setting of settings.list.filter(({ name, isRead }) => ROWS.has(name) && !isRead)) {
    const scope = ROWS.get(setting.name)?.streams;
    const concerned = matchStreams(
      scope === undefined || scope === 'all' ? '' : scope,
      matchStreams(setting.specifier, streams),
    );
    // Scripts pass audio options whether or not a file has audio, so that is worth no warning.
    const isExpected = NEVER_NEEDED.includes(setting.name) || (scope !== undefined && concerned.length === 0);
    log[isExpected ? 'verbose' : 'warning'](`Option ${setting.typed} has no effect on ${file}`);
  }
  for (const { typed } of library.unusedByConverters())
    log.warning(
      `Option ${typed} has no effect on ${file}; in a complex graph, give it to the scale or aresample filter`,
    );
  for (const { typed } of unusedByCodecs)
    log.warning(`Codec option ${typed} has not been used for any stream of ${file}`);
}
