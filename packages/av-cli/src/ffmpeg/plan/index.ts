import type { Plan } from 'av-convert/internal';
import { usageError } from '../../common/setting.js';
import type { Arguments } from '../options/parse.js';
import { dumpAttachments } from '../run/attachments.js';
import type { Context } from './context.js';
import { planComplexGraphs } from './graphs.js';
import { finishInput, planInput, synchronizeInputs } from './inputs.js';
import { planOutput } from './outputs.js';
import { checkTextInputs } from './text-inputs.js';
import { reportUnusedOptions } from './unused.js';

/** Opens the inputs, checks the whole command, and returns its plan. */
export async function planCommand(context: Context, { inputs, outputs }: Arguments): Promise<Plan> {
  const { globals } = context;
  for (const input of inputs) await planInput(context, input);
  synchronizeInputs(context);
  await dumpAttachments(context);
  if (outputs.length === 0) throw usageError('At least one output file must be specified');
  await planComplexGraphs(context);
  for (const output of outputs) await planOutput(context, output);
  const loose = context.pads.find((pad) => !pad.isUsed);
  if (loose)
    throw usageError(
      `Output [${loose.label}] of filter ${loose.filter} is not connected. Use it with -map '[${loose.label}]'`,
    );
  checkTextInputs(context);
  for (const input of context.inputs) finishInput(context, input);
  reportUnusedOptions(context);
  return {
    version: 1,
    inputs: context.inputs.map(({ plan }) => plan),
    graphs: context.graphs,
    outputs: context.outputs.map(({ plan }) => plan),
    strict: globals.flag('xerror'),
    expectedDuration: expectedDuration(context),
    trace: {
      packets: globals.flag('dump'),
      payloads: globals.flag('hex'),
      timestamps: globals.flag('debug_ts'),
      timings: globals.flag('benchmark_all'),
    },
  };
}

/** How long the longest output will be, if no filter changes the times. */
function expectedDuration({ inputs, outputs }: Context): number | undefined {
  const endless = Number.POSITIVE_INFINITY;
  const lengths = inputs
    .filter(({ streams }) => streams.some(({ isUsed }) => isUsed))
    .map(({ opened: { description }, plan: { loops = 0 }, start = 0, range, delay }) => {
      const whole = description.duration === null || loops < 0 ? endless : description.duration * (loops + 1);
      return Math.min(whole - start + delay, range.duration ?? endless);
    });
  const longest = Math.max(
    ...outputs.map(({ plan: { start = 0, duration = endless, streams } }) => {
      const pick = streams.some(({ endsOutput }) => endsOutput) ? Math.min : Math.max;
      return Math.min((lengths.length > 0 ? pick(...lengths) : endless) - start, duration);
    }),
  );
  return longest > 0 && longest < endless ? longest : undefined;
}
