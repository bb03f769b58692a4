import {
  getOutputFormat,
  guessOutputFormat,
  type OutputDestination,
  type PlanOptions,
  prepareOutput,
} from 'av-convert/internal';
import type { Output } from '../../common/index.js';
import { LibraryOptions } from '../../common/library-options.js';
import { type Setting, Settings, usageError } from '../../common/setting.js';
import { type FileArguments, toSetting } from '../options/parse.js';
import { expandPreset } from '../options/presets.js';
import { ROWS } from '../options/rows.js';
import { expandTarget } from '../options/target.js';
import { planChapters } from './chapters.js';
import type { Context, OutputFile } from './context.js';
import { planMetadata } from './metadata.js';
import { readRange } from './range.js';
import { planDispositions, planPrograms } from './roles.js';
import { selectFeeds } from './select.js';
import { addStream } from './stream.js';

const DEFAULT_MUX_DELAY_SECONDS = 0.7;

/** Adds an output to the context. It touches no file. */
export async function planOutput(context: Context, file: FileArguments): Promise<void> {
  const {
    command: { io, log },
    outputs,
    cleanUps,
  } = context;
  const { url } = file;
  const settings = new Settings(expand(context, file.settings.list));
  const library = new LibraryOptions(settings.list.filter(({ name }) => !ROWS.has(name)));
  const format = chooseFormat(url, settings);
  const options = formatOptions(settings, library);
  const writesBytes = format === 'image2' || !getOutputFormat(format).flags.includes('noFile');
  const destination = /^pipe:1?$/.test(url) && !io.isProcess && writesBytes ? streamTo(io.stdout) : { url };
  const prepared = await prepareOutput(destination, { format, options, listener: log.listener(), signal: io.signal });
  cleanUps.push((reason) => prepared.discard(reason));
  if (prepared.format.flags.includes('needsNumber') && !/%\d*d/.test(url)) {
    throw usageError(`Format ${format} writes numbered files, so '${url}' needs a pattern such as %03d`);
  }

  const maxBytes = settings.get('fs')?.integer(0, Number.MAX_SAFE_INTEGER);
  const plan = {
    destination: { url },
    format,
    options,
    ...readRange(settings, log),
    maxBytes,
    keepPartial: true,
    logSummary: true,
    streams: [],
  };
  const output: OutputFile = { index: outputs.length, url, settings, library, prepared, plan, feeds: [], streams: [] };
  outputs.push(output);
  output.plan.chapters = planChapters(context, output);
  output.feeds.push(...selectFeeds(context, output));
  for (const feed of output.feeds) addStream(context, output, feed);
  if (output.streams.length === 0 && !prepared.format.flags.includes('noStreams')) {
    throw usageError(`Output file #${output.index} (${url}) does not contain any stream`);
  }
  output.plan.programs = planPrograms(output);
  planDispositions(output);
  planMetadata(context, output);
  const isShortest = settings.flag('shortest') && output.streams.length > 1;
  for (const { plan: stream, type, disposition } of output.streams) {
    stream.endsOutput = isShortest && type !== 'attachment' && !disposition.includes('attached_pic');
    output.plan.streams.push(stream);
  }
}

/** Replaces the options that stand for several others. */
function expand({ inputs, command }: Context, settings: readonly Setting[]): Setting[] {
  const expanded: Setting[] = [];
  for (const setting of settings) {
    if (setting.name === 'target') {
      const implied = expandTarget(
        setting,
        inputs.flatMap((input) => input.opened.description.streams),
      );
      // The user's own codec options win wherever they stand; for the rest, the later one does.
      expanded.unshift(...implied.filter(({ name }) => !ROWS.has(name)));
      expanded.push(...implied.filter(({ name }) => ROWS.has(name)));
    } else if (/^[vasf]pre$/.test(setting.name)) {
      const codec = expanded.findLast(({ name, specifier }) => name === 'c' && specifier === setting.name.charAt(0));
      expanded.push(...expandPreset(setting, codec?.value, command));
    } else expanded.push(setting);
    if (setting.name === 'timecode')
      expanded.push(Object.assign(toSetting('gop_timecode', setting.value), { isRead: true }));
  }
  return expanded;
}

function chooseFormat(url: string, settings: Settings): string {
  const named = settings.get('f')?.value;
  const format = named === undefined ? guessOutputFormat(url) : getOutputFormat(named);
  if (format) return format.name;
  throw usageError(
    `Unable to find a suitable output format for '${url}'. Give it a known extension, or name a format with -f`,
  );
}

function formatOptions(settings: Settings, library: LibraryOptions): PlanOptions {
  const microseconds = (seconds: number) => String(Math.round(seconds * 1e6));
  const preload = settings.get('muxpreload')?.number();
  const options: PlanOptions = {
    max_delay: microseconds(settings.get('muxdelay')?.number() ?? DEFAULT_MUX_DELAY_SECONDS),
    ...library.options('format'),
    ...(preload && { preload: microseconds(preload) }),
  };
  if (settings.flag('bitexact')) options.fflags = `${options.fflags ?? ''}+bitexact`;
  return options;
}

function streamTo(stdout: Output): OutputDestination {
  return new WritableStream<Uint8Array>({
    write(bytes) {
      stdout.write(bytes);
      return stdout.flush();
    },
  });
}
