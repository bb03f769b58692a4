export type * from '../addon/index.js';
export { type Addon, native } from './loader.js';
export type * from './types/index.js';
