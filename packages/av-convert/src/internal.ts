export { type Chunks, chunksOf, matchStreams, parseStreamSpecifier } from 'av-format/internal';
export * from 'av-util';
export * from 'av-util/internal';
