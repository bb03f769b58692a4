import type { AbortOptions, LogOptions, Options } from 'av-util';
import {
  answering,
  CallbackFailure,
  createError,
  encodeOptionsFor,
  Handle,
  type HandleOptions,
  type NativeOutput,
  native,
  type OptionPairs,
  withOptions,
} from 'av-util/internal';
import { getOutputFormat, guessOutputFormat, type OutputFormat } from '../formats/formats.js';
import { withHeaderLines } from '../formats/protocols.js';
import { type AdaptedDestination, adaptDestination, type OutputDestination } from './destination.js';
import { nameSegments } from './playlist-names.js';

export interface DestinationOptions extends LogOptions, AbortOptions {
  format?: string | undefined;
  /** Of the format and the protocol together. */
  options?: Options | undefined;
  /** Writes a path under its own name from the start. A `{ url }` is always written in place. */
  inPlace?: boolean | undefined;
  /** With `false`, `commit` fails if any of its files exists, such as a segment whose name only the format knew. */
  overwrite?: boolean | undefined;
  listener?: HandleOptions['listener'];
}

export interface Committed {
  /** The files that were given their names, each playlist after its segments. */
  files: string[];
  /** For a memory destination. */
  bytes?: Uint8Array;
}

/**
 * An output that has touched nothing. A job takes `handle.native`, and reports what it throws through
 * `handle.explain`, which knows what a user's sink threw. End with `commit` or `discard`.
 */
export interface PreparedOutput {
  readonly handle: Handle<NativeOutput>;
  readonly format: OutputFormat;
  /** The path, URL or file name, if the destination has one. */
  readonly file: string | undefined;
  /** The name that tells a picture's or a segment's usual codec. */
  readonly nameForCodecs: string;
  /** The protocol that will be given `unusedOptions`, if there is one. */
  readonly protocol: string | undefined;
  /** The names of the options that the format does not know. */
  readonly unusedOptions: readonly string[];
  /** Whether it is MP4 or QuickTime in fragments, as it must be where it cannot seek. */
  readonly isFragmented: boolean;
  readonly failure: CallbackFailure;
  /** Call it once the muxer has finished: renames the files, or ends the stream. */
  commit(): Promise<Committed>;
  /** Removes temporary files, and fails a stream with `reason`. After `commit` it does nothing. */
  discard(reason?: unknown): Promise<void>;
}

const MP4_FAMILY = ['mp4', 'mov', 'ipod', 'psp', '3gp', '3g2', 'f4v', 'ismv'];
const FRAGMENT_FLAG = /(^|\+)(frag_\w+|empty_moov|delay_moov|dash|cmaf|isml)/;

/** Prepares any destination. `{ url }` is taken exactly as the ffmpeg command would take it. */
export async function prepareOutput(
  destination: OutputDestination,
  options: DestinationOptions = {},
): Promise<PreparedOutput> {
  const adapted = adaptDestination(destination, options.inPlace ?? false);
  const { file, protocol, sink, memory, receive, request } = adapted;
  const format = chooseFormat(adapted, options.format);
  const isExtension = options.format !== undefined && options.format !== format.name;
  const nameForCodecs = isExtension ? `file.${options.format}` : (adapted.nameForFormat ?? '');
  const pairs = encodeOptionsFor(withHeaderLines(options.options), format.options);
  if (format.name === 'hls') nameSegments(adapted, pairs);
  const isFragmented = MP4_FAMILY.includes(format.name) && fragment(pairs, adapted.needsFragments ?? false);

  const failure = new CallbackFailure('The destination');
  const ending = new StreamEnding(sink);
  const handleOptions = { ...options, file, failure, onClose: ending.abort };
  const handle = new Handle('output', handleOptions, (onLog) => new (native().NativeOutput)(onLog));
  const json = JSON.stringify({ destination: request, format: format.name, options: pairs });
  const label = file === undefined ? 'the output' : `'${file}'`;
  const discard = (reason?: unknown) => {
    ending.reason ??= reason;
    return handle.close();
  };
  const commit = async (): Promise<Committed> => {
    try {
      const files = await handle.call((output) => output.commit(options.overwrite ?? true));
      // Files that have their names stay, so for them an abort now comes too late.
      if (sink) await handle.call(() => ending.end(failure), { signal: options.signal });
      return memory ? { files, bytes: memory.bytes ?? Buffer.alloc(0) } : { files };
    } finally {
      await handle.close();
    }
  };
  try {
    const answer = receive && answering(failure, receive);
    const unusedOptions = await handle.call((output) => output.prepare(json, label, answer));
    return { handle, format, file, nameForCodecs, protocol, unusedOptions, isFragmented, failure, commit, discard };
  } catch (thrown) {
    await discard(thrown);
    // Rethrowing inside it adds the nearest right value to a complaint about an option.
    return withOptions(`format ${format.name}`, options.options, format.options, () => {
      throw thrown;
    });
  }
}

/** Ends a destination stream once: well, or else with an error. */
class StreamEnding {
  reason: unknown;
  #sink: AdaptedDestination['sink'];

  constructor(sink: AdaptedDestination['sink']) {
    this.#sink = sink;
  }

  async end(failure: CallbackFailure): Promise<void> {
    try {
      await this.#sink?.end();
      this.#sink = undefined;
    } catch (thrown) {
      failure.record(thrown);
      throw thrown;
    }
  }

  readonly abort = (): void => {
    const { reason } = this;
    this.#sink?.abort(reason instanceof Error ? reason : createError('aborted', 'The output was closed unfinished'));
  };
}

function chooseFormat(destination: AdaptedDestination, name = destination.device): OutputFormat {
  const { nameForFormat, file, isSingle } = destination;
  const format = name === undefined ? guessOutputFormat(nameForFormat ?? '') : getOutputFormat(name);
  if (!format) {
    const problem = file === undefined ? 'This destination has no name' : `The name '${file}' has no known extension`;
    throw createError('invalid-argument', `${problem} to tell the format by. Give a format`, { file });
  }
  if (format.name === 'tee' && destination.request.kind === 'path') {
    throw createError(
      'invalid-argument',
      'Format tee writes to several places, so give it teeTargets() and not a path',
    );
  }
  if (!isSingle || !format.flags.includes('noFile')) return format;
  if (format.name === 'image2') return getOutputFormat('image2pipe');
  const message = `Format ${format.name} does not write one run of bytes. Give it a path, a URL or { name, onFile }`;
  throw createError('invalid-argument', message);
}

/** Whether the options ask for fragments. If they must and do not, they are made to. */
function fragment(pairs: OptionPairs, isNeeded: boolean): boolean {
  const flags = pairs.find(([name]) => name === 'movflags');
  const isAsked = FRAGMENT_FLAG.test(flags?.[1] ?? '') || pairs.some(([name]) => /^frag_(duration|size)$/.test(name));
  if (isAsked || !isNeeded) return isAsked;
  // Delaying the index keeps the edit lists, and so the sync. Sound alone has no key frames to cut at.
  const added = '+frag_keyframe+delay_moov+default_base_moof';
  if (flags) flags[1] += added;
  else pairs.push(['movflags', added]);
  pairs.push(['frag_duration', '5000000']);
  return true;
}
