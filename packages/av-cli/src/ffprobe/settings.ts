import { isModernFfmpeg } from '../common/version.js';
import type { Interval } from './intervals.js';
import type { NumberStyle } from './numbers.js';
import { Selection } from './sections.js';

export interface DecoderOption {
  name: string;
  /** The streams that it is for; empty for all. */
  specifier: string;
  value: string;
}

/** What the command line asks for. */
export interface Settings {
  /** Whether the linked FFmpeg's ffprobe has the fields and layout of version 7, or those of 5.1. */
  readonly isModern: boolean;
  readonly selection: Selection;
  readonly style: NumberStyle;
  readonly formatOptions: Map<string, string>;
  readonly decoderOptions: DecoderOption[];
  input?: string;
  inputFormat?: string;
  printedName?: string;
  output?: string;
  outputFormat: string;
  streams: string;
  intervals: Interval[];
  hash?: string;
  frameLogLevel?: number;
  optionalFields: 'always' | 'never' | 'auto';
  showsData: boolean;
  showsPrivateData: boolean;
  countsFrames: boolean;
  countsPackets: boolean;
  isBitExact: boolean;
  probes: boolean;
}

export function defaultSettings(): Settings {
  const isModern = isModernFfmpeg();
  return {
    isModern,
    selection: new Selection(isModern),
    style: { unit: false, prefix: false, binaryBytes: false, sexagesimal: false },
    formatOptions: new Map(),
    decoderOptions: [],
    outputFormat: 'default',
    streams: '',
    intervals: [{}],
    optionalFields: 'auto',
    showsData: false,
    showsPrivateData: true,
    countsFrames: false,
    countsPackets: false,
    isBitExact: false,
    probes: true,
  };
}
