import { safeTags } from 'av-format/internal';
import type { PlanOutput, PlanTags } from './plan.js';

/** An output with no tag that its format would write as syntax. */
export function withSafeTags(output: PlanOutput, format: string): PlanOutput {
  const safe = <Item extends { metadata?: PlanTags | undefined }>(item: Item): Item =>
    item.metadata ? { ...item, metadata: safeTags(format, item.metadata) } : item;
  return { ...safe(output), streams: output.streams.map(safe), chapters: output.chapters?.map(safe) };
}
