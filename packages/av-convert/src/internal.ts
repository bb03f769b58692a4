export {
  type CoderInfo,
  findDecoder,
  findEncoder,
  getDecoder,
  getEncoder,
  listCommonCodecOptions,
  listDecoders,
  listEncoders,
} from 'av-codec';
export {
  getInputFormat,
  getOutputFormat,
  guessOutputFormat,
  type InputSource,
  listInputFormats,
  listOutputFormats,
  type OutputDestination,
} from 'av-format';
export {
  type Chunks,
  chunksOf,
  cleanText,
  DISPOSITIONS,
  decodeText,
  expectWholeText,
  Lookahead,
  loadTextFile,
  loadTextStream,
  localFilesOf,
  localPathOf,
  matchStreams,
  type OpenedInput,
  openSource,
  type PreparedOutput,
  parseStreamSpecifier,
  prepareOutput,
  protocolOf,
  Roots,
  type SpecifiableStream,
  type TextOptions,
  type TextReport,
} from 'av-format/internal';
export * from 'av-util';
export * from 'av-util/internal';
export type { OpenPiece } from './chunks/join.js';
export type { PieceSource } from './chunks/piece-bytes.js';
export type { Piece, PieceRecord, Split } from './chunks/pieces.js';
export type { JoinPlaces } from './chunks/remote.js';
export type { PieceOptions } from './chunks/run-piece.js';
export { checkPieces } from './chunks/seams.js';
export { PRESET_FORMATS } from './convert/container.js';
export { joinPieces, runPiece, splitConvert } from './isolate/piece-jobs.js';
export { Job, type JobControl, type Progress } from './job/job.js';
export { expectPlanWithinRoots } from './plan/confinement/index.js';
export { startEngine, writtenTime } from './plan/engine.js';
export { inspectGraph } from './plan/inspect-graph.js';
export type * from './plan/plan.js';
export { preferredCoder } from './plan/preferred-coder.js';
export { expectWritable, makeFolder, onFile, pathOf, statOf } from './shared/paths.js';
