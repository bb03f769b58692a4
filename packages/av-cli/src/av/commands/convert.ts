import { type ConvertOptions, convert } from 'av-convert';
import type { Command } from 'commander';
import { convertBatch, isBatch } from '../batch.js';
import { addExamples, addJobOptions, destinationOf, runJob, sourceOf } from '../job.js';
import { addQueueOptions, isQueued, placeOf, runQueued, type Submit, Submitter } from '../queue.js';
import { addConvertOptions, type ConvertFlags, toConvertOptions } from './convert-options.js';

export function define(command: Command): void {
  command
    .description('Convert media: copy what already fits, encode the rest, and say which and why.')
    .usage('[options] <input...> <output>')
    .argument(
      '<files...>',
      'the input and the output: a path, a URL, or -. With several inputs or a folder, the output is a folder',
    );
  addJobOptions(addQueueOptions(addConvertOptions(command))).action(async (files: string[], flags: ConvertFlags) => {
    const [inputs, output] = [files.slice(0, -1), files.at(-1) ?? ''];
    const [input] = inputs;
    if (input === undefined) return command.error('error: give an input and an output');
    const options: ConvertOptions = toConvertOptions(flags);
    const isMany = await isBatch(inputs, output);
    if (isMany && files.some((file) => /^s3:\/\//i.test(file))) {
      return command.error('error: with s3://, give one input file and one output file');
    }
    if (isQueued(flags)) {
      const workFolder = flags.workFolder === undefined ? undefined : placeOf(String(flags.workFolder));
      const submitOf =
        (from: string, to: string): Submit =>
        (queue, common) =>
          queue.convert(placeOf(from), placeOf(to), { ...options, ...common, workFolder });
      if (!isMany) return await runQueued(flags, submitOf(input, output));
      await Submitter.run(flags, (submitter) => convertBatch(inputs, output, flags, options, { submitter, submitOf }));
    } else if (isMany) await convertBatch(inputs, output, flags, options);
    else await runJob(flags, (common) => convert(sourceOf(input), destinationOf(output), { ...options, ...common }));
  });
  addExamples(command, [
    'av convert clip.mov clip.mp4 --preset web --height 720',
    'av convert talk.mkv talk.mp3 --loudness',
    'av convert film.mkv film.mp4 --burn-subtitles --subtitles film.srt',
    'av convert clip.mov small.mp4 --target-size 25MB',
    'av convert clip.mov clip.gif --preset gif --from 1:05 --to 1:08',
    'av convert holiday/ web/ --preset web',
    'av convert film.mkv film.webm --chunks 16',
    'av convert film.mkv film.webm --chunks 100 --queue redis://queue.internal',
  ]);
}
