// The built packages, as users load them.
export * from '../../packages/av-convert/dist/index.js';
export { openInput } from '../../packages/av-format/dist/index.js';
export { AvError } from '../../packages/av-util/dist/index.js';
