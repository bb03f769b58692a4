import { inspectGraph, type PlanGraph } from 'av-convert/internal';
import type { Command, Tool } from '../common/index.js';
import { usageError } from '../common/setting.js';
import { linkedBuild } from '../common/version.js';
import { isFlag, parseArguments } from './options/parse.js';
import { HELP } from './options/rows.js';
import type { Context } from './plan/context.js';
import { planCommand } from './plan/index.js';
import { withCleanSubtitles } from './plan/subtitle-filters.js';
import { explainPlan, planAsJson } from './report/explain.js';
import type { ProgressListener } from './report/reporter.js';
import { runPlanned } from './run/index.js';

const USAGE = '[options] [[input options] -i input]… {[output options] output}…';
/** libavcodec's major version less FFmpeg's own. */
const LIBRARY_VERSION_OFFSET = 54;

export function ffmpegTool(onProgress?: ProgressListener): Tool {
  return { name: 'ffmpeg', usage: USAGE, help: () => HELP, isFlag, main: (command) => main(command, onProgress) };
}

async function main(command: Command, onProgress: ProgressListener | undefined): Promise<number> {
  const parsed = parseArguments(command);
  for (const [option, value] of parsed.common) {
    await option.apply(command, value);
    if (option.ends) return 0;
  }
  if (parsed.inputs.length + parsed.outputs.length === 0)
    throw usageError(`usage: av-ffmpeg ${USAGE}\nUse -h to get help`);

  const [major = 0] = linkedBuild().libraries.find(({ name }) => name === 'libavcodec')?.version ?? [];
  const version = major - LIBRARY_VERSION_OFFSET;
  const context: Context = {
    command,
    globals: parsed.globals,
    version,
    inputs: [],
    outputs: [],
    graphs: [],
    pads: [],
    cleanUps: [],
  };
  let failure: unknown;
  try {
    const explain = parsed.globals.get('explain');
    if (explain && !['', 'json'].includes(explain.specifier))
      throw usageError(`Unknown form ${explain.typed}: use -explain or -explain:json`);
    const plan = await planCommand(context, parsed);
    const graphs: PlanGraph[] = [];
    for (const graph of context.graphs) graphs.push({ ...graph, text: await withCleanSubtitles(context, graph.text) });
    if (!explain?.isOn) return await runPlanned(context, { ...plan, graphs }, onProgress);
    for (const { text } of graphs) await inspectGraph(text);
    command.io.stdout.write(explain.specifier === 'json' ? planAsJson(plan) : explainPlan(context));
    return 0;
  } catch (thrown) {
    failure = thrown;
    throw thrown;
  } finally {
    await Promise.all(context.cleanUps.map((cleanUp) => cleanUp(failure)));
  }
}
