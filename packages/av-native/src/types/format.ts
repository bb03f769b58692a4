// The descriptions that crates/av-format serialises.

type Fraction = [num: number, den: number];
type Tags = [key: string, value: string][];

export interface FormatDescription {
  /** A demuxer may have several, joined by commas. */
  name: string;
  longName: string | null;
  extensions: string[];
  mimeTypes: string[];
  flags: string[];
  isDevice: boolean;
}

/** The fields of other media types are zero or null. */
export interface StreamDescription {
  index: number;
  id: number;
  type: 'video' | 'audio' | 'subtitle' | 'data' | 'attachment' | 'unknown';
  codec: string | null;
  codecProperties: string[];
  codecTag: number;
  profile: string | null;
  level: number | null;
  bitRate: number;
  bitsPerRawSample: number;
  width: number;
  height: number;
  pixelFormat: string | null;
  color: Record<'range' | 'space' | 'primaries' | 'transfer' | 'chromaLocation', string | null>;
  fieldOrder: 'progressive' | 'tt' | 'bb' | 'tb' | 'bt' | null;
  videoDelay: number;
  displayMatrix: number[] | null;
  /** Degrees anticlockwise. */
  rotation: number;
  sampleRate: number;
  sampleFormat: string | null;
  channels: number;
  channelLayout: string | null;
  frameSize: number;
  initialPadding: number;
  sideDataTypes: string[];
  timeBase: Fraction;
  /** Ticks of the time base, as decimal text. */
  startTime: string | null;
  duration: string | null;
  frameCount: number | null;
  frameRate: Fraction | null;
  averageFrameRate: Fraction | null;
  baseFrameRate: Fraction | null;
  sampleAspectRatio: Fraction | null;
  disposition: string[];
  metadata: Tags;
  /** Whether probing met a packet of this stream. */
  hasPackets: boolean;
  /** Whether its codec and essential parameters are known. */
  usable: boolean;
}

/** `id`, `start` and `end` are decimal text; the last two count ticks of the time base. */
export interface ChapterDescription {
  id: string;
  timeBase: Fraction;
  start: string;
  end: string;
  metadata: Tags;
}

export interface ProgramDescription {
  id: number;
  streams: number[];
  metadata: Tags;
}

export interface InputDescription {
  format: FormatDescription;
  /** In microseconds. */
  startTime: number | null;
  /** In microseconds. */
  duration: number | null;
  /** Whether the duration is only the size divided by the bit rate. */
  isDurationEstimated: boolean;
  /** In microseconds since 1970. */
  wallClockStart: number | null;
  bitRate: number;
  size: number | null;
  isSeekable: boolean;
  metadata: Tags;
  streams: StreamDescription[];
  chapters: ChapterDescription[];
  programs: ProgramDescription[];
}
