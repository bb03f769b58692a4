import { join } from 'av-convert';
import type { Command } from 'commander';
import { addEditOptions, type EditFlags, editOptions } from '../edit-flags.js';
import { addExamples, destinationOf, runJob, sourceOf } from '../job.js';

export function define(command: Command): void {
  command
    .description('Put files end to end. Streams that agree are copied; the others are made like the first.')
    .argument('<inputs...>', 'paths or URLs, in order')
    .requiredOption('-o, --output <path>', 'a path, a URL, or - for standard output');
  addEditOptions(command).action(async (inputs: string[], flags: EditFlags & { output: string }) => {
    await runJob(flags, (common) =>
      join(inputs.map(sourceOf), destinationOf(flags.output), { ...common, ...editOptions(flags) }),
    );
  });
  addExamples(command, ['av join intro.mov talk.mp4 --output whole.mp4', 'av join part*.ts --output film.mkv --copy']);
}
