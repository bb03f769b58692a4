// Shapes that napi-rs cannot describe. Rust names one as `types.Name` in `ts_type` and its kin.
export type * from './codec.js';
export type * from './engine.js';
export type * from './format.js';
