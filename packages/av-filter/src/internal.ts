export { expectWithinLimits, explainGraphError, filterTexts } from './graph-text.js';
