import type {
  CoderInfo,
  OpenedInput,
  Plan,
  PlanGraph,
  PlanInput,
  PlanInputStream,
  PlanOutput,
  PlanStream,
  PreparedOutput,
  StreamDescription,
  StreamReference,
} from 'av-convert/internal';
import type { Command } from '../../common/index.js';
import type { LibraryOptions } from '../../common/library-options.js';
import type { Settings } from '../../common/setting.js';
import type { Tags } from './tags.js';

export type StreamType = StreamDescription['type'];

/** One command on its way to a plan. Each planner adds to it. */
export interface Context {
  readonly command: Command;
  readonly globals: Settings;
  /** FFmpeg's major version. Where its tool changed a default, we follow the linked one. */
  readonly version: number;
  readonly inputs: InputFile[];
  readonly outputs: OutputFile[];
  readonly graphs: PlanGraph[];
  /** The open outputs of the complex graphs. */
  readonly pads: GraphPad[];
  /** Frees what has been opened. */
  readonly cleanUps: ((reason: unknown) => Promise<void>)[];
}

export interface InputFile {
  readonly index: number;
  readonly url: string;
  readonly settings: Settings;
  readonly library: LibraryOptions;
  readonly opened: OpenedInput;
  readonly plan: PlanInput & { offset: number };
  readonly streams: InputStream[];
  /** The part that is wanted, on the job's timeline. */
  readonly range: { start: number | undefined; duration: number | undefined };
  /** What `-ss` and `-itsoffset` said. */
  readonly start: number | undefined;
  readonly delay: number;
}

export interface InputStream {
  readonly file: InputFile;
  readonly description: StreamDescription;
  readonly reference: StreamReference;
  readonly settings: Settings;
  readonly plan: PlanInputStream;
  /** Its own, unless a decoder of another type was forced on it. */
  readonly type: StreamType;
  readonly decoder: CoderInfo | undefined;
  /** By `-an` and its like, or `-discard all`. */
  readonly isDisabled: boolean;
  isUsed: boolean;
}

export interface GraphPad {
  readonly graph: number;
  readonly output: number;
  readonly label: string | null;
  readonly type: StreamType;
  readonly filter: string;
  /** The filter that each of the graph's inputs goes to. */
  readonly sources: readonly { stream: InputStream; filter: string }[];
  isUsed: boolean;
}

export interface OutputFile {
  readonly index: number;
  readonly url: string;
  readonly settings: Settings;
  readonly library: LibraryOptions;
  readonly prepared: PreparedOutput;
  readonly plan: PlanOutput;
  readonly feeds: Feed[];
  readonly streams: OutputStream[];
}

/** Where an output stream comes from. */
export type Feed = { stream: InputStream } | { pad: GraphPad } | { attachment: string };

export interface OutputStream {
  readonly index: number;
  readonly type: StreamType;
  readonly feed: Feed;
  readonly settings: Settings;
  readonly metadata: Tags;
  disposition: string[];
  /** None for a copy. */
  readonly encoder: CoderInfo | undefined;
  readonly plan: PlanStream;
}

export interface PlannedCommand {
  readonly plan: Plan;
  readonly context: Context;
}

export function typeOf(feed: Feed): StreamType {
  return 'stream' in feed ? feed.stream.type : 'pad' in feed ? feed.pad.type : 'attachment';
}

export function label({ input, stream }: StreamReference): string {
  return `#${input}:${stream}`;
}

export const TYPE_LETTERS = { video: 'v', audio: 'a', subtitle: 's', data: 'd' } as const;

/** Whether `-vn`, `-an`, `-sn` or `-dn` leaves out streams of this type. */
export function isTypeDisabled(settings: Settings, type: StreamType): boolean {
  return type !== 'attachment' && type !== 'unknown' && settings.flag(`${TYPE_LETTERS[type]}n`);
}
