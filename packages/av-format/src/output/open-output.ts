import type { Encoder } from 'av-codec';
import {
  type AbortOptions,
  Dictionary,
  type DictionaryInit,
  type LogOptions,
  parseMicroseconds,
  type Time,
} from 'av-util';
import { expectBoolean, expectKeys, expectObject, invalidArgument, LIFE_KEYS } from 'av-util/internal';
import { withHeaderLines } from '../formats/protocols.js';
import { expectNotBeingRead } from '../io/open-files.js';
import { tagCoding } from '../metadata.js';
import { describeOwner, rejectUnused } from '../option-checks.js';
import type { MuxerOptions, ProtocolOptions } from '../option-types.js';
import type { OutputDestination } from './destination.js';
import { Muxing } from './muxing.js';
import { type ChapterInit, Output, type OutputResult } from './output.js';
import { prepareOutput } from './prepare-output.js';

/** `signal` covers the output's whole life: aborting it drops the output. */
export interface OutputOptions<Format extends string = string> extends LogOptions, AbortOptions {
  /** By default it is told from the extension. */
  format?: Format | undefined;
  /** Of the format. The container flags are `fflags`. */
  options?: MuxerOptions<Format> | undefined;
  protocolOptions?: ProtocolOptions | undefined;
  metadata?: DictionaryInit | undefined;
  /** The encoding to store tags in, for formats that state none, such as AVI. The default is UTF-8. */
  metadataEncoding?: string | undefined;
  /** The timestamp, in seconds, that becomes zero: usually an input's `startTime`. By default none changes. */
  startTime?: Time | undefined;
  chapters?: readonly ChapterInit[] | undefined;
  /** Writes under the final names from the start, so that others can read along. A failure then leaves a part. */
  inPlace?: boolean | undefined;
}

export interface MemoryResult extends OutputResult {
  readonly bytes: Uint8Array;
}

// biome-ignore format: a table
const KEYS = [
  ...LIFE_KEYS, 'format', 'options', 'protocolOptions', 'metadata', 'metadataEncoding', 'chapters', 'inPlace',
  'startTime',
];

/** Opens an output that is built in memory. `finish()` gives its bytes. */
export function openOutput<Format extends string = string>(
  destination: { readonly memory: true },
  options: OutputOptions<Format>,
): Promise<Output<MemoryResult>>;
/** Opens a path, URL, device, stream or callback. Nothing is touched until the first packets are written. */
export function openOutput<Format extends string = string>(
  destination: OutputDestination,
  options?: OutputOptions<Format>,
): Promise<Output>;
export async function openOutput(destination: OutputDestination, options: OutputOptions = {}): Promise<Output> {
  const { inPlace = false, chapters = [], onLog, logLevel } = expectKeys('options', options, KEYS);
  if (!Array.isArray(chapters)) throw invalidArgument('chapters', 'an array', chapters);
  const metadata = new Dictionary(options.metadata);
  const zero = parseMicroseconds(options.startTime ?? 0, 'startTime');
  const prepared = await prepareOutput(destination, {
    ...options,
    inPlace: expectBoolean('inPlace', inPlace),
    options: {
      output_ts_offset: zero === 0n ? undefined : `${-zero}us`,
      ...expectObject('options', options.options ?? {}),
      ...withHeaderLines(options.protocolOptions),
    },
  });
  let output: Output | undefined;
  try {
    const { format, protocol, unusedOptions } = prepared;
    // A protocol hands options on to those under it, so only opening it tells which it takes.
    const unknown = unusedOptions.filter(
      (name) => protocol === undefined || !(name in (options.protocolOptions ?? {})),
    );
    rejectUnused(unknown, describeOwner(format.name, undefined), () => format.options());

    await expectNotBeingRead(destination, inPlace);
    const tags = await tagCoding(options.metadataEncoding);
    const encoders: Encoder[] = [];
    const onClose = () => Promise.all(encoders.map((encoder) => encoder.close()));
    const muxing = new Muxing(prepared, { ...options, onClose }, { metadata, tags, zero });
    output = new Output(muxing, { onLog, logLevel }, encoders);
    for (const chapter of chapters) output.addChapter(chapter);
    return output;
  } catch (thrown) {
    await Promise.all([prepared.discard(thrown), output?.close()]);
    throw thrown;
  }
}
