import { runAsProcess } from '../common/index.js';
import { ffmpegTool } from '../ffmpeg/tool.js';

void runAsProcess(ffmpegTool());
