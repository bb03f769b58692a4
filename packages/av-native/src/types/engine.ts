// What crates/av-engine reports about a job. Times are microseconds.

export interface EngineProgress {
  inputs: { readError: string | null; streams: EngineInputStream[] }[];
  outputs: EngineOutput[];
}

export interface EngineInputStream {
  packets: number;
  bytes: number;
  corruptPackets: number;
  frames: number;
  damagedFrames: number;
  decodeErrors: number;
}

export interface EngineOutput {
  hasHeader: boolean;
  /** Null for a format that opens its own files. */
  bytes: number | null;
  /** Those that neither the format nor the protocol knew. */
  unusedOptions: [name: string, value: string][];
  /** For RTP. */
  sessionDescription: string | null;
  streams: EngineOutputStream[];
}

export interface EngineOutputStream {
  packets: number;
  bytes: number;
  headerBytes: number;
  /** Where the written content ends. */
  time: number | null;
  /** Video or audio, and not cover art. */
  isContinuous: boolean;
  framesEncoded: number;
  framesDuplicated: number;
  framesDropped: number;
  size: [width: number, height: number];
  frameRate: [num: number, den: number] | null;
  lastFrame: FrameStatistics | null;
  /** Summed over all frames, for each plane. */
  squaredErrors: number[];
  /** Those since progress was last read. */
  frameRecords: { bytes: number; time: number | null; statistics: FrameStatistics | null }[];
  /** The times of the pictures on either side of the plan's window. */
  frameBefore: number | null;
  frameAfter: number | null;
  packed: PackedStream | null;
}

/** What went into a packed stream. */
export interface PackedStream {
  /** Packed streams can be put end to end if this is the same. */
  setup: string;
  packets: number;
  /** When its first and last packets are shown, and where the last ends. */
  first: number | null;
  last: number | null;
  end: number | null;
  reorderDepth: number;
}

export interface FrameStatistics {
  quantizer: number;
  pictureType: string;
  squaredErrors: number[];
}

/** Where FFmpeg's libraries have an option of one name. */
export type OptionHomes = Record<
  'codec' | 'commonCodec' | 'format' | 'scaler' | 'resampler',
  { type: string; flags: string[] }[]
>;

export interface OpenPadDescription {
  label: string | null;
  type: 'video' | 'audio';
  /** The filter's name, with the pad's where the filter has several. */
  filter: string;
}

export interface GraphPadsDescription {
  inputs: OpenPadDescription[];
  outputs: OpenPadDescription[];
}
