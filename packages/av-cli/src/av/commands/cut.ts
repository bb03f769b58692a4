import { type CutRange, cut } from 'av-convert';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { addEditOptions, type EditFlags, editOptions } from '../edit-flags.js';
import { addExamples, destinationOf, runJob, sourceOf } from '../job.js';

interface Flags extends EditFlags {
  from?: string;
  to?: string;
  range?: CutRange[];
}

function addRanges(text: string, earlier: CutRange[] = []): CutRange[] {
  const ranges = text.split(',').map((range) => {
    const ends = range.trim().split('-');
    if (ends.length !== 2) throw new InvalidArgumentError('Expected two times with a dash between, such as 1:30-2:05.');
    return { from: ends[0] || undefined, to: ends[1] || undefined };
  });
  return [...earlier, ...ranges];
}

export function define(command: Command): void {
  command
    .description('Keep a range of a file, or several, exact to the frame. Only the frames at the edges are encoded.')
    .argument('<input>', 'a path, a URL, or - for standard input')
    .argument('<output>', 'a path, a URL, or - for standard output')
    .option('--from <time>', 'such as 90 or 1:30.5 (default: the start)')
    .option('--to <time>', 'the first moment that is left out (default: the end)')
    .addOption(
      new Option('--range <from-to>', 'one of several, which are joined in the order given')
        .argParser(addRanges)
        .conflicts(['from', 'to']),
    );
  addEditOptions(command).action(async (input: string, output: string, flags: Flags) => {
    const options = { ...editOptions(flags), from: flags.from, to: flags.to, ranges: flags.range };
    await runJob(flags, (common) => cut(sourceOf(input), destinationOf(output), { ...common, ...options }));
  });
  addExamples(command, [
    'av cut talk.mp4 question.mp4 --from 12:03.5 --to 14:20',
    'av cut recording.ts film.mkv --range 2:10-31:40 --range 37:15-',
  ]);
}
