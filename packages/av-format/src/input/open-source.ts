import type { AbortOptions, LogOptions, OptionInfo, Options, Time } from 'av-util';
import { parseTime } from 'av-util';
import {
  abortable,
  answering,
  CallbackFailure,
  createError,
  encodeOptions,
  encodeOptionsFor,
  expectString,
  Handle,
  type HandleOptions,
  type InputDescription,
  invalidArgument,
  type NativeInput,
  native,
  type StreamDescription,
} from 'av-util/internal';
import { formatOptionTable, getInputFormat, listInputFormats } from '../formats/formats.js';
import { withHeaderLines } from '../formats/protocols.js';
import { type TextOptions, type TextReport, withCleanText } from '../text/connection.js';
import { resolveUntrusted, type UntrustedOptions } from '../untrusted/settings.js';
import { rulesFor } from '../untrusted/source.js';
import { adaptSource, type InputSource, type SpoolOptions } from './source.js';

export interface TimeoutOptions {
  /** How long opening may take. By default there is no limit. */
  openTimeout?: Time | undefined;
  /** How long each later read or seek may take. By default there is no limit. */
  readTimeout?: Time | undefined;
}

export interface SourceOptions
  extends LogOptions,
    AbortOptions,
    SpoolOptions,
    TextOptions,
    TimeoutOptions,
    UntrustedOptions {
  format?: string | undefined;
  /** Of the format and the protocol together. */
  options?: Options | undefined;
  /** Decoders by name. Each makes all streams of its media type count as its codec. */
  forcedDecoders?: readonly string[] | undefined;
  /** With `false`, only the header is read. */
  probe?: boolean | undefined;
  /** Closes the input as soon as it is described, which saves a crossing. Not with `streamOptions`. */
  describesOnly?: boolean | undefined;
  /** The decoder options to probe a stream with. It is asked once the header is read. */
  streamOptions?: ((stream: StreamDescription, header: InputDescription) => Options | undefined) | undefined;
  listener?: HandleOptions['listener'];
}

/**
 * An input that nothing has read from. A job takes `handle.native`, and reports what it throws through
 * `handle.explain`, which knows what a user's source threw. Close the handle when the job has ended.
 */
export interface OpenedInput {
  readonly handle: Handle<NativeInput>;
  readonly description: InputDescription;
  /** The names of the options that FFmpeg did not consume. */
  readonly unusedOptions: readonly string[];
  /** The path or URL, if the source has one. */
  readonly file: string | undefined;
  /** The URL that FFmpeg opened, if it opened one. Unlike `file`, it may hold a password. */
  readonly url: string | undefined;
  readonly failure: CallbackFailure;
  /** How it was read, if it is a text file. */
  readonly text?: TextReport | undefined;
}

/** Opens any source. `{ url }` is taken exactly as the ffmpeg command would take it. */
export async function openSource(source: InputSource, options: SourceOptions = {}): Promise<OpenedInput> {
  const failure = new CallbackFailure('The source');
  const adapted = adaptSource(source, options, failure);
  const { file, release } = adapted;
  let handle: Handle<NativeInput> | undefined;
  try {
    const handleOptions = { ...options, file, failure, onClose: release };
    handle = new Handle('input', handleOptions, (onLog) => new (native().NativeInput)(onLog));
    const { probe = true, describesOnly = false, streamOptions, signal } = options;
    const settings = toSettings(options, options.format ?? adapted.format);
    const label = file === undefined ? 'the input' : `'${file}'`;
    const restrictions = resolveUntrusted(options.untrusted);
    const untrusted = restrictions && (await rulesFor(source, restrictions));

    const connect = async () => withCleanText(await adapted.connect(), settings, { ...options, source, file, failure });
    const { request, read, text, changes } = await handle.call(() => within(settings.openTimeout, connect()), {
      signal,
    });
    const json = JSON.stringify({
      ...settings,
      ...changes,
      untrusted,
      source: request,
      probe: probe && !streamOptions,
      describesOnly,
    });
    const answer = read && answering(failure, read);
    let report = JSON.parse(await handle.call((input) => input.open(json, label, answer)));
    if (probe && streamOptions) {
      const header: InputDescription = report.description;
      const perStream = JSON.stringify(header.streams.map((stream) => encodeOptions(streamOptions(stream, header))));
      report = JSON.parse(await handle.call((input) => input.probe(perStream)));
    }
    if (text && changes) report.description.size = text.size;
    return { handle, file, url: adapted.url, failure, text, ...report };
  } catch (thrown) {
    await (handle ? handle.close() : release?.());
    throw thrown;
  }
}

function toSettings(options: SourceOptions, format: string | undefined) {
  return {
    format: format === undefined ? undefined : getInputFormat(format).name.split(',')[0],
    options: encodeOptionsFor(withHeaderLines(options.options), allDemuxerOptions),
    forcedDecoders: (options.forcedDecoders ?? []).map((name) => expectString('a decoder', name)),
    openTimeout: toTimeout('openTimeout', options.openTimeout),
    readTimeout: toTimeout('readTimeout', options.readTimeout),
  };
}

let allOptions: OptionInfo[] | undefined;

/** The format is not known until the input is open. */
function allDemuxerOptions(): OptionInfo[] {
  allOptions ??= [undefined, ...listInputFormats()].flatMap((format) => formatOptionTable(false, format?.name));
  return allOptions;
}

function toTimeout(name: string, time: Time | undefined): number | undefined {
  const seconds = time === undefined ? undefined : parseTime(time, name);
  if (seconds !== undefined && seconds <= 0) throw invalidArgument(name, 'a time above 0', time);
  return seconds;
}

/** Times the part of opening that happens before FFmpeg is called. */
async function within<T>(seconds: number | undefined, work: Promise<T>): Promise<T> {
  if (seconds === undefined) return work;
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), Math.min(seconds * 1000, 2 ** 31 - 1));
  try {
    return await abortable(work, deadline.signal);
  } catch (thrown) {
    throw deadline.signal.aborted ? createError('timeout', 'Cannot open the input: Timed out') : thrown;
  } finally {
    clearTimeout(timer);
  }
}
