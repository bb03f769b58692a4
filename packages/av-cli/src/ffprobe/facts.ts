// What crates/av-format/src/inspect hands over.

/** A 64-bit integer: text where a number would lose digits, and null for "no timestamp". */
export type Exact = number | string | null;
export type Ratio = readonly [num: number, den: number];
export type Tags = readonly (readonly [key: string, value: string])[];

/** `span` points into the bytes that came with the facts. */
export interface Payload {
  size: number;
  span: [start: number, end: number] | null;
  hash: string | null;
}

export interface SideData extends Payload {
  name: string | null;
  texts: string[];
}

export type ColorFacts = Record<'range' | 'space' | 'primaries' | 'transfer' | 'chromaLocation', string | null>;

export interface DecoderFacts {
  codedWidth: number;
  codedHeight: number;
  hasClosedCaptions: boolean;
  hasFilmGrain: boolean;
  referenceFrames: number;
  maxBitRate: number;
  bitsPerRawSample: number;
  exported: Tags;
}

export interface StreamFacts {
  index: number;
  id: number;
  type: string;
  codec: string | null;
  codecLongName: string | null;
  codecTag: number;
  tagText: string;
  profile: string | null;
  profileNumber: number;
  level: number;
  bitRate: number;
  width: number;
  height: number;
  pixelFormat: string | null;
  color: ColorFacts;
  fieldOrder: string | null;
  videoDelay: number;
  sampleAspectRatio: Ratio;
  displayAspectRatio: Ratio;
  sampleRate: number;
  sampleFormat: string | null;
  channels: number;
  channelLayout: string | null;
  bitsPerSample: number;
  initialPadding: number;
  baseFrameRate: Ratio;
  averageFrameRate: Ratio;
  timeBase: Ratio;
  startTime: Exact;
  duration: Exact;
  frameCount: Exact;
  packetsRead: number;
  framesRead: number;
  disposition: string[];
  metadata: Tags;
  decoder: DecoderFacts | null;
  extradata: Payload;
  sideData: SideData[];
}

export interface ProgramFacts {
  id: number;
  number: number;
  mapId: number;
  clockId: number;
  streams: number[];
  metadata: Tags;
}

export interface ChapterFacts {
  id: string;
  timeBase: Ratio;
  start: string;
  end: string;
  metadata: Tags;
}

export interface StreamGroupFacts {
  index: number;
  id: string;
  type: string | null;
  streams: number[];
  disposition: string[];
  metadata: Tags;
  details: { tileGrid?: TileGrid; audioElement?: AudioElement; mixPresentation?: MixPresentation } | null;
}

export interface TileGrid {
  codedSize: [number, number];
  offset: [number, number];
  size: [number, number];
  tiles: [stream: number, x: number, y: number][];
}

/** The plain fields of one of immersive audio's structs, by the names of their options. */
export type Values = Record<string, number | string>;

export interface Parameter {
  kind: number;
  values: Values;
  blocks: Values[];
}

export interface AudioElement {
  values: Values;
  layers: Values[];
  demixing: Parameter | null;
  reconGain: Parameter | null;
}

export interface MixPresentation {
  annotations: Tags;
  submixes: {
    values: Values;
    elements: { id: number; values: Values; annotations: Tags; mix: Parameter | null }[];
    mix: Parameter | null;
    layouts: Values[];
  }[];
}

export interface InputFacts {
  url: string | null;
  format: { name: string; longName: string | null; flags: string[] };
  /** In microseconds. */
  startTime: number | null;
  duration: number | null;
  size: number | null;
  bitRate: number;
  probeScore: number;
  exported: Tags;
  metadata: Tags;
  streams: StreamFacts[];
  programs: ProgramFacts[];
  streamGroups: StreamGroupFacts[];
  chapters: ChapterFacts[];
  /** All that this FFmpeg has. */
  dispositions: string[];
  bytes: Buffer;
}

export interface PacketFacts {
  kind: 'packet';
  stream: number;
  pts: Exact;
  dts: Exact;
  duration: Exact;
  position: Exact;
  flags: number;
  data: Payload;
  sideData: SideData[];
}

export interface PictureFacts {
  width: number;
  height: number;
  crop: [top: number, bottom: number, left: number, right: number];
  format: string | null;
  sampleAspectRatio: Ratio;
  type: string;
  isInterlaced: boolean;
  isTopFieldFirst: boolean;
  repeat: number;
  color: ColorFacts;
}

export interface FrameFacts {
  kind: 'frame';
  stream: number;
  isKey: boolean;
  pts: Exact;
  dts: Exact;
  bestEffort: Exact;
  duration: Exact;
  origin: { position: number; size: number; pictureNumbers: [coded: number, display: number] | null };
  picture: PictureFacts | null;
  sound: { format: string | null; samples: number; channels: number; layout: string | null } | null;
  metadata: Tags;
  log: { level: number; source: string | null; prefix: string; text: string }[];
  sideData: SideData[];
}

export interface SubtitleFacts {
  kind: 'subtitle';
  pts: Exact;
  format: number;
  start: number;
  end: number;
  rectCount: number;
}

export interface Batch {
  entries: (PacketFacts | FrameFacts | SubtitleFacts)[];
  isLast: boolean;
  bytes: Buffer;
}

export function bytesOf({ span }: Payload, bytes: Buffer): Buffer {
  return bytes.subarray(...(span ?? [0, 0]));
}
