export type * from '../addon/index.js';
export { type Addon, native } from './loader.js';
export { currentPlatform } from './platform.js';
export type * from './types/index.js';
