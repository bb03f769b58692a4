import { MICROSECONDS, type PlanChapter, rescale } from 'av-convert/internal';
import type { Context, OutputFile } from './context.js';

/** The chapters of the chosen input, or else the first that has any, cut to the output's range. */
export function planChapters({ inputs }: Context, { settings, plan }: OutputFile): PlanChapter[] {
  const chosen = settings.get('map_chapters')?.integer(-(2 ** 31), inputs.length - 1);
  const input =
    chosen === undefined ? inputs.find(({ opened }) => opened.description.chapters.length > 0) : inputs[chosen];
  if (!input) return [];
  return input.opened.description.chapters.flatMap((chapter) => {
    const ticks = (time: number) => rescale(BigInt(time), MICROSECONDS, chapter.timeBase);
    const origin = ticks((plan.start ?? 0) - input.plan.offset);
    const [start, end] = [BigInt(chapter.start) - origin, BigInt(chapter.end) - origin];
    const limit = plan.duration === undefined ? undefined : ticks(plan.duration);
    if (end < 0n || (limit !== undefined && start > limit)) return [];
    return [
      {
        ...chapter,
        start: String(start < 0n ? 0n : start),
        end: String(limit !== undefined && end > limit ? limit : end),
      },
    ];
  });
}
