export { ROOTS_ADVICE, Roots } from './roots.js';
export {
  type ResolvedUntrusted,
  resolveUntrusted,
} from './settings.js';
export { TimeLimit, timeLimitError } from './time-limit.js';
