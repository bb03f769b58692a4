export { cleanText, type TextOptions, type TextReport } from './clean.js';
export { localPathOf } from './connection.js';
export { decodeText } from './decode.js';
export { loadTextFile, loadTextStream } from './load.js';
export { expectWholeText } from './report.js';
