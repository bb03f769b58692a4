export { type Chunks, chunksOf, matchStreams, parseStreamSpecifier } from 'av-format/internal';
export * from 'av-util';
// The addon has a function of this name too.
export { parseColor } from 'av-util';
export * from 'av-util/internal';
