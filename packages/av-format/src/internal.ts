export { formatOptionTable } from './formats/formats.js';
export { protocolOf, protocolOptionTable, withHeaderLines } from './formats/protocols.js';
export { type OpenedInput, openSource, type SourceOptions } from './input/open-source.js';
export { type Chunks, chunksOf } from './io/chunks.js';
export { spool } from './io/spool.js';
export {
  type Committed,
  type DestinationOptions,
  type PreparedOutput,
  prepareOutput,
} from './output/prepare-output.js';
export { DISPOSITIONS } from './streams/dispositions.js';
export * from './streams/specifier.js';
