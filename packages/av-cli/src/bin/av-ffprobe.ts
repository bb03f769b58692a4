import { runAsProcess } from '../common/index.js';
import { FFPROBE } from '../ffprobe/tool.js';

await runAsProcess(FFPROBE);
