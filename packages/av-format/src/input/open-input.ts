import type { DecoderOptions } from 'av-codec';
import type { AbortOptions, LogOptions, Options } from 'av-util';
import {
  expectBoolean,
  expectInteger,
  expectKeys,
  expectObject,
  Handle,
  type InputDescription,
  LIFE_KEYS,
  native,
} from 'av-util/internal';
import { toInputFormat } from '../formats/formats.js';
import { protocolOf, protocolOptionTable, withHeaderLines } from '../formats/protocols.js';
import { noteReading } from '../io/open-files.js';
import { tagCoding } from '../metadata.js';
import { describeOwner, rejectUnused } from '../option-checks.js';
import type { DemuxerOptions, ProtocolOptions } from '../option-types.js';
import { matchStreams, parseStreamSpecifier } from '../streams/specifier.js';
import { reportText } from '../text/report.js';
import { resolveUntrusted, type UntrustedOptions } from '../untrusted/settings.js';
import { TimeLimit } from '../untrusted/time-limit.js';
import { Input } from './input.js';
import { type OpenedInput, openSource, type TimeoutOptions } from './open-source.js';
import { Sequences } from './sequences.js';
import type { InputSource, SpoolOptions } from './source.js';

/** `signal` covers the input's whole life: aborting it closes the input. */
export interface InputOptions<Format extends string = string>
  extends LogOptions,
    AbortOptions,
    TimeoutOptions,
    SpoolOptions,
    UntrustedOptions {
  /** By default it is told from the content. */
  format?: Format | undefined;
  /** Of the format. The container flags are `fflags`. */
  options?: DemuxerOptions<Format> | undefined;
  protocolOptions?: ProtocolOptions | undefined;
  /** Decoder options, by stream specifier: `{ v: { threads: 1 } }`. They apply to probing too. */
  streamOptions?: Readonly<Record<string, DecoderOptions>> | undefined;
  /** With `false`, only the header is read. That is faster, but may leave parameters and streams unknown. */
  probe?: boolean | undefined;
  /** The encoding of tags that are not UTF-8, such as `windows-1251`. */
  metadataEncoding?: string | undefined;
  /** The code page of a subtitle or other text file that is not Unicode. By default it is detected. */
  textEncoding?: string | undefined;
  /** Makes damage an error. By default reading gets past it, and lists it in `input.damage`. */
  strict?: boolean | undefined;
}

// biome-ignore format: a table
const KEYS = [
  ...LIFE_KEYS, 'format', 'options', 'protocolOptions', 'streamOptions', 'probe', 'metadataEncoding', 'strict',
  'openTimeout', 'readTimeout', 'spool', 'spoolLimit', 'textEncoding', 'untrusted',
];

/** Opens a path, URL, device, bytes, Blob, stream or `{ size, read }`. A stream is released when the input closes. */
export async function openInput<Format extends string = string>(
  source: InputSource,
  options: InputOptions<Format> = {},
): Promise<Input> {
  const untrusted = resolveUntrusted(expectKeys('options', options, KEYS).untrusted);
  if (!untrusted) return await open(source, options);
  const { signal, end } = new TimeLimit(untrusted.timeout, options.signal);
  try {
    return await open(source, { ...options, signal }, end);
  } catch (thrown) {
    end();
    throw thrown;
  }
}

async function open<Format extends string>(
  source: InputSource,
  options: InputOptions<Format>,
  onClosed?: () => void,
): Promise<Input> {
  const { strict = false, probe = true, spool = false, spoolLimit = 0 } = options;
  for (const [name, value] of Object.entries({ strict, probe, spool })) expectBoolean(name, value);
  expectInteger('spoolLimit', spoolLimit, 0, Number.MAX_SAFE_INTEGER);
  const optionsFor = bySpecifier(options.streamOptions);
  const opened = await openSource(source, {
    ...options,
    options: { ...expectObject('options', options.options ?? {}), ...withHeaderLines(options.protocolOptions) },
    streamOptions: options.streamOptions && ((stream, header) => optionsFor(stream.index, header)),
  });
  return await inputOn(opened, source, options, optionsFor, onClosed);
}

/** Takes over what `openSource` gave for these options. */
export async function inputOn<Format extends string>(
  opened: OpenedInput,
  source: InputSource,
  options: InputOptions<Format>,
  optionsFor = bySpecifier(options.streamOptions),
  onClosed?: () => void,
): Promise<Input> {
  const { description, file, failure } = opened;
  const { strict = false } = options;
  noteReading(source, opened.handle);
  try {
    const protocol = opened.url === undefined ? undefined : protocolOf(opened.url);
    rejectUnused(opened.unusedOptions, describeOwner(description.format.name, protocol), () => [
      ...toInputFormat(description.format).options(),
      ...protocolOptionTable(protocol),
    ]);
    const text = reportText(opened, options);
    const tags = await tagCoding(options.metadataEncoding);
    const sequences = new Sequences();
    const onClose = () => Promise.all([sequences.closeAll(), opened.handle.close(), onClosed?.()]);
    const handle = new Handle(
      'input',
      { ...options, file, failure, onClose },
      (onLog) => new (native().NativeReader)(opened.handle.native, strict, onLog),
    );
    const logging = { onLog: options.onLog, logLevel: options.logLevel };
    const streamOptions = (index: number) => optionsFor(index, description);
    return new Input({ handle, sequences, streamOptions, file, strict, logging, text }, description, tags);
  } catch (thrown) {
    await opened.handle.close();
    throw thrown;
  }
}

function bySpecifier(table: InputOptions['streamOptions'] = {}): (index: number, input: InputDescription) => Options {
  const rows = Object.entries(expectObject('streamOptions', table)).map(([text, options]) => ({
    specifier: parseStreamSpecifier(text),
    options: expectObject(`streamOptions.${text}`, options),
  }));
  return (index, { streams, programs }) => {
    const applies = rows.filter((row) =>
      matchStreams(row.specifier, streams, programs).some((it) => it.index === index),
    );
    return Object.assign({}, ...applies.map((row) => row.options));
  };
}
