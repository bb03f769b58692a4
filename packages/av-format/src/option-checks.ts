import type { OptionInfo } from 'av-util';
import { createError, describeValue, unknownOption } from 'av-util/internal';

/** Throws for the first option that FFmpeg did not consume. `tables` are those that it could have come from. */
export function rejectUnused(unused: readonly string[], owner: string, tables: () => readonly OptionInfo[]): void {
  const [name] = unused;
  if (name === undefined) return;
  const known = tables().map((option) => option.name);
  if (!known.includes(name)) throw unknownOption(owner, name, known);
  throw createError('option-not-found', `The option ${describeValue(name)} has no effect on ${owner} here`);
}

/** "format mp4", or "format mp4 or protocol http". */
export function describeOwner(format: string, protocol: string | undefined): string {
  return `format ${format}${protocol === undefined ? '' : ` or protocol ${protocol}`}`;
}
