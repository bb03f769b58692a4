import {
  createError,
  expectWholeText,
  getDecoder,
  getInputFormat,
  type InputDescription,
  type InputSource,
  type OpenedInput,
  openSource,
  type PlanInput,
  type PlanOptions,
  type StreamDescription,
} from 'av-convert/internal';
import type { LibraryOptions } from '../../common/library-options.js';
import type { Settings } from '../../common/setting.js';
import { textOptionsOf, warnOfText } from '../../common/text.js';
import type { FileArguments } from '../options/parse.js';
import type { Context } from './context.js';

/** Our options that tell a raw format or a device what it is reading, and the format's own name for each. */
const FORMAT_NAMES = { ar: 'sample_rate', s: 'video_size', pix_fmt: 'pixel_format' };

export function isStandardInput(url: string): boolean {
  return /^(pipe:0?|fd:|\/dev\/stdin)$/.test(url);
}

function formatOptions(settings: Settings, library: LibraryOptions, format: string | undefined): PlanOptions {
  const options = library.options('format');
  for (const [own, name] of Object.entries(FORMAT_NAMES)) {
    const setting = settings.get(own);
    if (setting) options[name] = setting.value;
  }
  const takes = (name: string) =>
    format !== undefined &&
    getInputFormat(format)
      .options()
      .some((row) => row.name === name);
  const [channels, layout, rate] = ['ac', 'ch_layout', 'r'].map((name) =>
    settings.list.findLast((own) => own.name === name),
  );
  if ((channels || layout) && takes('ch_layout'))
    options.ch_layout = settings.get('ch_layout')?.value ?? `${settings.get('ac')?.integer(1)}C`;
  else if (channels && takes('channels')) options.channels = String(settings.get('ac')?.integer(1));
  if (rate && takes('framerate')) options.framerate = rate.value;
  if (settings.flag('bitexact')) options.fflags = `${options.fflags ?? ''}+bitexact`;
  return options;
}

/** Decoders named for a whole media type also decide how the format parses its streams. */
function forcedDecoders(settings: Settings): string[] {
  const named = ['v', 'a', 's', 'd'].map((letter) =>
    settings.list.findLast(({ name, specifier }) => name === 'c' && specifier === letter),
  );
  return named.flatMap((setting) => (setting ? [getDecoder(setting.value).name] : []));
}

export async function openInput(
  { command, globals, cleanUps }: Context,
  { url, settings }: FileArguments,
  library: LibraryOptions,
  decoderOptions: (stream: StreamDescription, header: InputDescription) => PlanOptions,
): Promise<{ opened: OpenedInput; plan: PlanInput }> {
  const { io, log } = command;
  const format = settings.get('f')?.value;
  const options = formatOptions(settings, library, format);
  const plan = {
    source: { url },
    format,
    options,
    forcedDecoders: forcedDecoders(settings),
    probe: settings.flag('find_stream_info', true),
  };
  const source: InputSource = isStandardInput(url) && !io.isProcess ? givenStdin(io.stdin) : { url };
  const opened = await openSource(source, {
    ...plan,
    ...textOptionsOf(command),
    keepsCodePage: library.isCodecOption('sub_charenc'),
    // Without it, a transport stream shows only the programs that come first.
    options: { scan_all_pmts: '1', ...options },
    streamOptions: decoderOptions,
    listener: log.listener(),
    signal: io.signal,
  });
  cleanUps.push(() => opened.handle.close());
  if (opened.text) warnOfText(command, url, opened.text);
  if (globals.flag('xerror')) expectWholeText(opened.text, url);
  for (const name of opened.unusedOptions.filter((unused) => unused in options)) {
    const isAlsoCodecOption = library.isCodecOption(name);
    if (!isAlsoCodecOption) {
      const own = Object.entries(FORMAT_NAMES).find(([, theirs]) => theirs === name)?.[0];
      const typed = own && settings.get(own) ? `${own} (${name})` : name;
      throw createError(
        'option-not-found',
        `Option ${typed} not found: input ${url}, of format ${opened.description.format.name}, does not take it`,
      );
    }
    delete options[name];
  }
  if (opened.description.format.name === 'mpegts') options.scan_all_pmts ??= '1';
  return { opened, plan };
}

function givenStdin(stdin: Context['command']['io']['stdin']): InputSource {
  if (stdin === undefined)
    throw createError('invalid-argument', 'The command reads standard input, but options.stdin is not given');
  return stdin;
}
