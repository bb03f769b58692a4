import type { Input, InputSource, MediaLocation } from 'av-format';
import { inputOn, type OpenedInput, readerOf, type TextReport, withHeaderLines } from 'av-format/internal';
import { encodeOptions, type InputDescription } from 'av-util/internal';
import type { PlanInput } from '../plan/plan.js';
import type { SourceSettings } from './options.js';
import { pathOf } from './paths.js';
import type { JobScope } from './scope.js';
import { noteText } from './text-notes.js';

export interface MediaSourceOptions extends SourceSettings {
  /** Whether it will be read more than once, so that a stream must be stored. */
  rereads?: boolean | undefined;
  /** Its number in the result. */
  input?: number | undefined;
  probe?: boolean | undefined;
  /** Whether only its description is wanted. It then cannot be taken. */
  describesOnly?: boolean | undefined;
}

/** A place as a plan names it. Bytes, streams and callbacks have no name. */
export function planLocation(place: unknown): Exclude<MediaLocation, URL> | undefined {
  const path = pathOf(place);
  if (path !== undefined) return path;
  if (place instanceof URL) return { url: place.href };
  const isNamed =
    Object(place).constructor === Object && ['url', 'pattern', 'device'].some((key) => key in Object(place));
  return isNamed ? (place as Exclude<MediaLocation, URL | string>) : undefined;
}

/** An input that is described, and that each pass of a job can open for itself. */
export class MediaSource {
  readonly source: InputSource;
  readonly description: InputDescription;
  /** How it was read, if it is a text file. */
  readonly text: TextReport | undefined;
  /** Whether `take` works more than once. */
  readonly isRepeatable: boolean;
  /** What a plan says to open it. */
  readonly plan: PlanInput;
  readonly #reopen: () => Promise<OpenedInput>;
  #unused: OpenedInput | undefined;

  private constructor(opened: OpenedInput, source: InputSource, plan: PlanInput, reopen: () => Promise<OpenedInput>) {
    this.source = source;
    this.description = opened.description;
    this.text = opened.text;
    const isFiles = this.description.format.name === 'image2';
    this.isRepeatable =
      readerOf(source) !== undefined || (plan.source !== undefined && (this.description.isSeekable || isFiles));
    this.plan = plan;
    this.#reopen = reopen;
    this.#unused = opened;
  }

  static async open(scope: JobScope, given: InputSource, options: MediaSourceOptions = {}): Promise<MediaSource> {
    scope.protect(given);
    const { rereads, input = 0, probe, describesOnly } = options;
    const source = rereads ? await scope.repeatable(given) : given;
    const settings = { format: options.format, options: options.options, probe };
    const reopen = () => scope.open(source, { ...settings, describesOnly });
    const plan = {
      ...settings,
      source: planLocation(given),
      options: Object.fromEntries(encodeOptions(withHeaderLines(options.options))),
    };
    const opened = await reopen();
    noteText(scope, opened.text, input);
    return new MediaSource(opened, source, plan, reopen);
  }

  /** An opened input that nothing has read from. */
  async take(): Promise<OpenedInput> {
    const opened = this.#unused;
    this.#unused = undefined;
    return opened ?? (await this.#reopen());
  }

  /** Like `take`, for reading through the library. The caller closes it. */
  async takeInput({ life }: JobScope, strict?: boolean): Promise<Input> {
    return await inputOn(await this.take(), this.source, { ...life, strict });
  }

  /** The timestamp, in microseconds, that counts as the start. Subtitles alone keep their times. */
  get origin(): number {
    const { streams, startTime } = this.description;
    return streams.some(({ type }) => type === 'video' || type === 'audio') ? (startTime ?? 0) : 0;
  }
}
