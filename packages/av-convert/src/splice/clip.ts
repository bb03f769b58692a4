import type { Input, InputSource } from 'av-format';
import type { OpenedInput } from 'av-format/internal';
import { createError, type InputDescription, type StreamDescription } from 'av-util/internal';
import type { JobScope } from '../shared/index.js';
import { isCoverArt } from '../shared/streams.js';
import { noteText } from '../shared/text-notes.js';

/** An input that stretches are taken from. Times here are microseconds on its own clock. */
export interface Clip {
  /** Its place among the caller's inputs. */
  readonly index: number;
  /** For messages. */
  readonly name: string;
  readonly source: InputSource;
  readonly description: InputDescription;
  /** For the engine's first reading of it. */
  readonly opened: OpenedInput;
  /** For looking at its packets. */
  readonly input: Input;
  /** Where the caller's times count from. */
  readonly zero: number;
  /** Where its header says that it ends. */
  readonly statedEnd: number | undefined;
}

export async function openClip(scope: JobScope, given: InputSource, index: number): Promise<Clip> {
  const source = await scope.repeatable(given);
  const opened = await scope.open(source);
  const { description, file } = opened;
  noteText(scope, opened.text, index);
  const name = file === undefined ? `input ${index}` : `'${file}'`;
  if (!description.isSeekable) {
    const message = `Cannot edit ${name}, since it can be read only once. Give it as a stream, or save it first`;
    throw createError('unsupported', message, { file });
  }
  const input = await scope.openInput(source);
  scope.defer(() => input.close());
  const { duration, startTime } = description;
  const statedEnd = duration === null ? undefined : (startTime ?? 0) + duration;
  return { index, name, source, description, opened, input, zero: Math.round(input.startTime * 1e6), statedEnd };
}

/** Its streams of one type that can be read, cover art aside. */
export function streamsOf(clip: Clip, type: 'video' | 'audio' | 'subtitle'): StreamDescription[] {
  return clip.description.streams.filter((stream) => stream.type === type && stream.usable && !isCoverArt(stream));
}

export function extradataOf(clip: Clip, { index }: StreamDescription): Uint8Array {
  return clip.input.streams[index]?.parameters.extradata ?? new Uint8Array();
}
