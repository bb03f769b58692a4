// Each answer is the text that one informational option prints.
export { configuration, license } from './about.js';
export { codecs, decoders, encoders } from './codec-lists.js';
export { sinks, sources } from './endpoints.js';
export { demuxers, devices, formats, muxers, protocols } from './format-lists.js';
export { help } from './help.js';
export * from './media-lists.js';
