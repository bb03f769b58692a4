import type { Tool } from '../common/index.js';

/** These parse their own arguments, so they start without the argument parser. */
const TOOLS: Record<string, () => Promise<Tool>> = {
  ffmpeg: async () => (await import('../ffmpeg/tool.js')).ffmpegTool(),
  ffprobe: async () => (await import('../ffprobe/tool.js')).FFPROBE,
  ffplay: async () => (await import('../ffplay/tool.js')).FFPLAY,
};

const [name = '', ...args] = process.argv.slice(2);
const load = Object.hasOwn(TOOLS, name) ? TOOLS[name] : undefined;
if (load) await (await import('../common/index.js')).runAsProcess(await load(), args);
else await (await import('../av/main.js')).main(process.argv.slice(2));
