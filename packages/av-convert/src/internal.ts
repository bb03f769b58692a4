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
  DISPOSITIONS,
  matchStreams,
  type OpenedInput,
  openSource,
  type PreparedOutput,
  parseStreamSpecifier,
  prepareOutput,
  protocolOf,
  type SpecifiableStream,
} from 'av-format/internal';
export * from 'av-util';
export * from 'av-util/internal';
export { PRESET_FORMATS } from './convert/container.js';
export type { Progress } from './job/job.js';
export { startEngine, writtenTime } from './plan/engine.js';
export { inspectGraph } from './plan/inspect-graph.js';
export type * from './plan/plan.js';
export { preferredCoder } from './plan/preferred-coder.js';
export { makeFolder } from './shared/paths.js';
export { decodeText } from './shared/text.js';
