export { formatOptionTable } from './formats/formats.js';
export { protocolOf, protocolOptionTable, withHeaderLines } from './formats/protocols.js';
export { inputOn } from './input/open-input.js';
export { type OpenedInput, openSource, type SourceOptions } from './input/open-source.js';
export { type Chunks, chunksOf, Lookahead } from './io/chunks.js';
export { fileKeyOf, identityOfDescriptor, LOCAL_FILES, type LocalFile, localFilesOf } from './io/local-files.js';
export { readerOf } from './io/readers.js';
export { type Sink, sinkOf } from './io/sinks.js';
export { spool } from './io/spool.js';
export {
  type Committed,
  type DestinationOptions,
  type PreparedOutput,
  prepareOutput,
} from './output/prepare-output.js';
export { safeTags } from './output/safe-tags.js';
export { DISPOSITIONS } from './streams/dispositions.js';
export * from './streams/specifier.js';
export { bestStream } from './streams/stream-list.js';
export * from './text/index.js';
export * from './untrusted/index.js';
