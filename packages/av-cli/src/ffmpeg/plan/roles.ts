// What an output's streams are for: their dispositions, and the programs that they belong to.

import { DISPOSITIONS, didYouMean, type PlanOutput } from 'av-convert/internal';
import { parsePairs } from '../../common/pairs.js';
import type { Setting } from '../../common/setting.js';
import type { OutputFile } from './context.js';
import { sourceStream } from './stream.js';

export function planDispositions({ streams }: OutputFile): void {
  let isManual = false;
  for (const stream of streams) {
    const [inherited, setting] = [
      sourceStream(stream)?.description.disposition ?? [],
      stream.settings.get('disposition'),
    ];
    stream.disposition = setting ? changeFlags(inherited, setting) : [...inherited];
    stream.plan.disposition = stream.disposition;
    isManual ||= setting !== undefined;
  }
  if (isManual) return;
  // Where a player has to choose, tell it which.
  for (const type of new Set(streams.map((stream) => stream.type))) {
    const rivals = streams.filter((stream) => stream.type === type);
    if (rivals.length < 2 || rivals.some(({ disposition }) => disposition.includes('default'))) continue;
    rivals.find(({ disposition }) => !disposition.includes('attached_pic'))?.disposition.push('default');
  }
}

/** `forced+comment` replaces the flags, `+forced-default` changes them, and `0` clears them. */
function changeFlags(inherited: readonly string[], setting: Setting): string[] {
  const flags = new Set(/^[+-]/.test(setting.value) ? inherited : []);
  for (const [, sign, name = ''] of setting.value.matchAll(/([+-]?)([^+-]+)/g)) {
    if (name === '0' || name === 'none') continue;
    if (!DISPOSITIONS.some((known) => known === name))
      throw setting.invalid(`dispositions such as default+forced, or 0${didYouMean(name, DISPOSITIONS)}`);
    if (sign === '-') flags.delete(name);
    else flags.add(name);
  }
  return [...flags];
}

export function planPrograms({ settings, streams }: OutputFile): PlanOutput['programs'] {
  return settings.all('program').map((setting, index) => {
    const program = { id: index + 1, streams: [] as number[], metadata: [] as [string, string][] };
    for (const [key, value] of parsePairs(setting.value, setting.typed)) {
      const number = /^(0x[\da-f]{1,7}|\d{1,9})$/i.test(value) ? Number(value) : undefined;
      if (key === 'title') program.metadata = [['title', value]];
      else if (key === 'program_num' && number !== undefined) program.id = number;
      else if (key === 'st' && number !== undefined && number < streams.length) program.streams.push(number);
      else
        throw setting.invalid(`title=TEXT, program_num=NUMBER and st=INDEX of an output stream, not ${key}=${value}`);
    }
    return program;
  });
}
