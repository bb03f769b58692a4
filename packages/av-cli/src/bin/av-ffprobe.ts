import { runAsProcess } from '../common/index.js';
import { FFPROBE } from '../ffprobe/tool.js';

void runAsProcess(FFPROBE);
