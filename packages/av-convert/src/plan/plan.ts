import type { HardwareSettings } from 'av-codec';
import type { MediaLocation } from 'av-format';

/**
 * A whole job as plain data: what to read, how each stream gets to an output, and what to write. It survives
 * `JSON.stringify`, and every later release runs it.
 *
 * All times are whole microseconds. A job has one timeline: each input's `offset` puts it there, and each output's
 * `start` says where on it that output begins.
 */
export interface Plan {
  version: 1;
  inputs: PlanInput[];
  graphs?: PlanGraph[] | undefined;
  outputs: PlanOutput[];
  /** Makes damage in an input an error, where it would be logged and passed over. */
  strict?: boolean | undefined;
  /** The length of the result, from which progress is worked out. */
  expectedDuration?: number | undefined;
  /** Log lines for each packet as read, its bytes, its times at both ends, and each call of a codec. */
  trace?: Partial<Record<'packets' | 'payloads' | 'timestamps' | 'timings', boolean>> | undefined;
}

export type Fraction = [numerator: number, denominator: number];
/** FFmpeg's option names, with their values as text. */
export type PlanOptions = Record<string, string>;
export type PlanTags = [key: string, value: string][];

/** A stream of an input, both by index. */
export interface StreamReference {
  input: number;
  stream: number;
}

export interface PlanInput {
  /** Left out where the caller supplies the source, as bytes or a stream. */
  source?: Exclude<MediaLocation, URL> | undefined;
  format?: string | undefined;
  /** Of the format and the protocol. */
  options?: PlanOptions | undefined;
  /** Decoders by name. Each makes all streams of its media type count as its codec. */
  forcedDecoders?: string[] | undefined;
  /** With `false`, streams are taken as the header describes them. */
  probe?: boolean | undefined;
  /** Starts reading at the last key frame at or before this time, in the input's own timestamps. */
  seek?: number | undefined;
  /** Added to every timestamp. */
  offset?: number | undefined;
  /** Where copied streams and subtitles end, on the job's timeline. Decoded streams are ended by `trim` filters. */
  end?: number | undefined;
  /** How often to read it again; -1 for ever. */
  loops?: number | undefined;
  /** Reads no faster than this many seconds each second. */
  readRate?: number | undefined;
  /** With `readRate`, this much is read at once at the start. */
  readBurst?: number | undefined;
  /** How many packets of a stream may wait for a busy decoder, so that a live source loses none. The default is 32. */
  readAhead?: number | undefined;
  /** Leaves jumps in the timestamps as they are. */
  keepTimestamps?: boolean | undefined;
  /** In a broadcast format, a larger jump is closed. The default is 10 s. */
  jumpThreshold?: number | undefined;
  /** In other formats, a timestamp further than this from its neighbours is ignored. The default is 30 h. */
  errorThreshold?: number | undefined;
  /** Takes a failed read, such as a dropped connection, for the end of the input. */
  endOnReadError?: boolean | undefined;
  /** Only those with something to say. */
  streams?: PlanInputStream[] | undefined;
}

export interface PlanInputStream {
  index: number;
  /** Packets that the format may leave out. */
  discard?: 'none' | 'default' | 'noref' | 'bidir' | 'nointra' | 'nokey' | 'all' | undefined;
  /** Its decoder gets nothing before the first key frame at or after this time, on the job's timeline. */
  decodeFrom?: number | undefined;
  /** Multiplies its timestamps. */
  timeScale?: number | undefined;
  /** Replaces its timestamps with a count of frames. */
  frameRate?: Fraction | undefined;
  tag?: number | undefined;
  /** Gives channels that are only counted the usual layout for their number. */
  guessChannelLayout?: boolean | undefined;
  /** Replaces its display matrix. */
  orientation?: PlanOrientation | undefined;
  decoder?: string | undefined;
  decoderOptions?: PlanOptions | undefined;
  /** With `keepFrames`, pictures stay on the device for filters and encoders that work there. */
  hardware?: (HardwareSettings & { keepFrames?: boolean | undefined }) | undefined;
  topFieldFirst?: boolean | undefined;
  /** Ends each subtitle where the next begins. */
  clipSubtitles?: boolean | undefined;
  /** The size of the picture that bitmap subtitles are drawn on for a graph, until they state their own. */
  canvas?: [width: number, height: number] | undefined;
}

/** Turned anticlockwise by `rotation` degrees, then mirrored. */
export interface PlanOrientation {
  rotation?: number | undefined;
  flipHorizontally?: boolean | undefined;
  flipVertically?: boolean | undefined;
}

export interface PlanFilter {
  name: string;
  options?: PlanOptions | undefined;
}

/** Every encoded video or audio stream passes one graph, if only `null` or `anull`. */
export interface PlanGraph {
  /** In FFmpeg's syntax. */
  text: string;
  /** The graph's own, such as `threads` and `scale_sws_opts`. */
  options?: PlanOptions | undefined;
  /** Makes it an error for two filters to need a conversion between them. */
  forbidConversions?: boolean | undefined;
  /** For filters such as `hwupload`. */
  device?: { type: string; name?: string | undefined } | undefined;
  /** One for each open input of the text, in its order. */
  inputs: PlanGraphInput[];
  /** One for each open output. */
  outputs: PlanGraphOutput[];
}

export interface PlanGraphInput {
  /** Bitmap subtitles arrive as transparent video. */
  from: StreamReference;
  /** Turns pictures as their display matrix says. */
  upright?: boolean | undefined;
  /** Run before the text's filters. */
  filters?: PlanFilter[] | undefined;
  /** Scales pictures whose size or format changes to the first, where otherwise the graph is built anew. */
  keepGraph?: boolean | undefined;
  /**
   * Decodes these in turn in place of `from`, which then only declares the format. Sound is cut to the sample, and
   * filled with silence from zero to the end of the last part.
   */
  parts?: PlanPart[] | undefined;
}

export interface PlanGraphOutput {
  /** Run after the text's filters. They must yield a format that the encoder takes. */
  filters?: PlanFilter[] | undefined;
  /** Lets pictures change their size midway, where otherwise they are scaled to the first. */
  allowResize?: boolean | undefined;
}

export interface PlanOutput {
  /** Left out where the caller supplies it. A path gets its name only once it is whole; a `{ url }` is written in place. */
  destination?: Exclude<MediaLocation, URL> | undefined;
  format?: string | undefined;
  /** Of the format and the protocol. */
  options?: PlanOptions | undefined;
  /** Where on the job's timeline it begins. Encoded streams also need a `trim` filter that drops what lies before. */
  start?: number | undefined;
  duration?: number | undefined;
  /** It ends with the packet that passes this size. */
  maxBytes?: number | undefined;
  /** Finishes what was written even if the job fails. It is of use with a destination that is written in place. */
  keepPartial?: boolean | undefined;
  /** Logs FFmpeg's summary of it, once the header is written. */
  logSummary?: boolean | undefined;
  metadata?: PlanTags | undefined;
  chapters?: PlanChapter[] | undefined;
  programs?: { id: number; streams: number[]; metadata?: PlanTags | undefined }[] | undefined;
  streams: PlanStream[];
}

/** `id`, `start` and `end` are integers as text, since they may not fit a number. The last two count ticks. */
export interface PlanChapter {
  id: string;
  timeBase: Fraction;
  start: string;
  end: string;
  metadata?: PlanTags | undefined;
}

export interface PlanStream {
  source: CopySource | SequenceSource | EncodeSource | PackedSource | SubtitleSource | AttachmentSource;
  metadata?: PlanTags | undefined;
  disposition?: string[] | undefined;
  id?: number | undefined;
  tag?: number | undefined;
  /** A wish; the format has the last word. */
  timeBase?: Fraction | undefined;
  displayAspect?: Fraction | undefined;
  /** Replaces its display matrix; `{}` removes it. */
  orientation?: PlanOrientation | undefined;
  /** A chain in FFmpeg's syntax. */
  bitstreamFilters?: string | undefined;
  /** After this many frames it ends, and so does its output. */
  maxFrames?: number | undefined;
  /** The output's other streams end where this one does. */
  endsOutput?: boolean | undefined;
  /** Leaves it to the format to make up timestamps. */
  dropTimestamps?: boolean | undefined;
  /** Reports each packet's size and quantiser with the progress. */
  recordFrames?: boolean | undefined;
}

/** Packets as they are, from the first key frame on. */
export interface CopySource {
  kind: 'copy';
  from: StreamReference;
  /** Common codec options that change what the container says of the stream, such as `colorspace`. */
  options?: PlanOptions | undefined;
  /** Also copies what lies before the first key frame. */
  keepLeadingFrames?: boolean | undefined;
  /** The first packet is not shown before this time. */
  notBefore?: number | undefined;
  /** The rate to declare. */
  frameRate?: Fraction | undefined;
  timeBaseFrom?: 'auto' | 'decoder' | 'demuxer' | 'frameRate' | undefined;
}

/**
 * Parts end to end, as packets. All are of one codec, and for audio and subtitles have the same set-up data. H.264,
 * HEVC and MPEG-2 may differ in theirs, which each key frame then repeats. Audio is cut at the nearest packet.
 * The output's `start` and `duration` do not apply to it.
 */
export interface SequenceSource {
  kind: 'sequence';
  /** The stream whose parameters the output declares. */
  like: StreamReference;
  parts: PlanPart[];
  /**
   * The most pictures that any part stores ahead of one that is shown before them. Decoding times are made anew from
   * it. By default it is the most that the parts' streams declare.
   */
  reorderDepth?: number | undefined;
}

/**
 * What a stream shows from `start` up to `end`, on the job's timeline. Parts of one input must follow its order, or
 * else what lies between them is held in memory; to go back, name the source as another input.
 */
export interface PlanPart {
  /** Without it there is nothing, or where parts are decoded, silence or black. */
  from?: StreamReference | undefined;
  /** Packets are passed over until the first key frame at or after this time. */
  readFrom?: number | undefined;
  /** No copied picture may need one that lies before this, or past `end`. */
  start?: number | undefined;
  /** The time of a picture before `start` that is still on screen then, and so opens the part. */
  firstFrame?: number | undefined;
  end?: number | undefined;
  /** Added to its times, to give those in the output. */
  offset?: number | undefined;
  /**
   * For video that goes to a graph: a chain in FFmpeg's syntax that sees this part alone, upright. It must give one
   * picture for each that it takes.
   */
  filters?: string | undefined;
  /** For video in a `SequenceSource`: encodes the part anew, in its own size and pixel format. */
  encoder?: Pick<PlanEncoder, 'name' | 'options' | 'quality'> | undefined;
}

/** An output of a graph, encoded. */
export interface EncodeSource {
  kind: 'encode';
  graph: number;
  output: number;
  /** The stream whose side data, such as HDR levels and display matrix, still describes this one. */
  origin?: StreamReference | undefined;
  /** Also passes on the origin's Dolby Vision record, though it describes the old coding. ffmpeg did so before 7. */
  keepDolbyVision?: boolean | undefined;
  encoder: PlanEncoder;
  timing?: PlanTiming | undefined;
  /**
   * Writes the encoder's parameters and packets as bytes for a `PackedSource`, to an output of format `data`.
   * `globalHeader` is the flag of the format that they are meant for.
   */
  pack?: { globalHeader: boolean } | undefined;
}

/** What an encoder made in another job. The input is of format `data`, and holds packed streams end to end. */
export interface PackedSource {
  kind: 'packed';
  from: StreamReference;
  /** As in `EncodeSource`. */
  origin?: StreamReference | undefined;
  /** Makes decoding times anew, as in `SequenceSource`. By default they are kept. */
  reorderDepth?: number | undefined;
}

/** Subtitles, converted from text to text or from bitmaps to bitmaps. */
export interface SubtitleSource {
  kind: 'subtitles';
  from: StreamReference;
  encoder: PlanEncoder;
  size?: [width: number, height: number] | undefined;
  /** Decodes these in turn in place of `from`. The styles are those of the first. */
  parts?: PlanPart[] | undefined;
}

/** A file, such as a font. Its `filename` and `mimetype` go in the stream's metadata. */
export interface AttachmentSource {
  kind: 'attachment';
  path: string;
}

export interface PlanEncoder {
  name: string;
  options?: PlanOptions | undefined;
  /** A fixed quantiser, on the codec's own scale. */
  quality?: number | undefined;
  bitsPerRawSample?: number | undefined;
  topFieldFirst?: boolean | undefined;
  /** Paths of two-pass statistics, for encoders that do not keep their own file. */
  readPassLog?: string | undefined;
  writePassLog?: string | undefined;
  intraMatrix?: number[] | undefined;
  interMatrix?: number[] | undefined;
  chromaIntraMatrix?: number[] | undefined;
  /** A fixed quantiser or, where that is 0, a factor on the bit rate. */
  rateOverrides?: { firstFrame: number; lastFrame: number; quantizer: number; factor: number }[] | undefined;
}

/** How frames are put on the encoder's time base. Only `timeBase` and `fillGaps` apply to audio. */
export interface PlanTiming {
  /**
   * `passthrough`, the default, keeps every frame. `variable` drops frames that share a tick. `constant` also repeats
   * frames to fill each tick from zero on, and `constantFromFirst` from the first frame on.
   */
  mode?: 'passthrough' | 'variable' | 'constant' | 'constantFromFirst' | undefined;
  /** By default the graph's. */
  frameRate?: Fraction | undefined;
  /** For when the graph knows none. */
  fallbackFrameRate?: Fraction | undefined;
  maxFrameRate?: Fraction | undefined;
  /** The nearest of these is taken. */
  allowedFrameRates?: Fraction[] | undefined;
  /** The rate is rounded to a fraction with no larger term. */
  largestRateTerm?: number | undefined;
  /** By default one frame or one sample. `filter` keeps the graph's, and so each frame's exact time. */
  timeBase?: Fraction | 'filter' | undefined;
  /** Goes by each frame's own duration, which is right only if no filter has changed the times. */
  trustDurations?: boolean | undefined;
  /** Keeps the fraction of a trusted duration. By default it is rounded to whole ticks. */
  exactDurations?: boolean | undefined;
  /** At a constant rate, drops a frame that ends less than this many ticks after the last. */
  dropThreshold?: number | undefined;
  keyFrames?: PlanKeyFrames | undefined;
  /** Makes sound one unbroken run from zero that follows its timestamps: gaps become silence, and overlaps are cut. */
  fillGaps?: boolean | undefined;
  /** Encodes only the pictures from the first at or after `start` up to the first at or after `end`, with their times. */
  window?: { start?: number | undefined; end?: number | undefined } | undefined;
}

/** Where key frames are forced. With `sourceOrNext`, a dropped key frame of the source passes its turn on. */
export type PlanKeyFrames =
  { kind: 'times'; times: number[] } | { kind: 'expression'; expression: string } | { kind: 'source' | 'sourceOrNext' };
