export { expectWithinLimits, explainGraphError } from './graph-text.js';
