import { runAsProcess } from '../common/index.js';
import { FFPLAY } from '../ffplay/tool.js';

await runAsProcess(FFPLAY);
