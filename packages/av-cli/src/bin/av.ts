import { runAsProcess, type Tool } from '../common/index.js';

const TOOLS: Record<string, () => Promise<Tool>> = {
  ffmpeg: async () => (await import('../ffmpeg/tool.js')).ffmpegTool(),
  ffprobe: async () => (await import('../ffprobe/tool.js')).FFPROBE,
};

const [name = '', ...args] = process.argv.slice(2);
const load = Object.hasOwn(TOOLS, name) ? TOOLS[name] : undefined;
if (load) await runAsProcess(await load(), args);
console.error(`usage: av ${Object.keys(TOOLS).join('|')} ARGUMENTS…`);
process.exitCode = 1;
