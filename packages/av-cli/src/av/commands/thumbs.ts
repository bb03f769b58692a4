import { extname, join } from 'node:path';
import {
  contactSheet,
  type Job,
  type JobOptions,
  type JobResult,
  spriteSheet,
  type ThumbnailsOptions,
  thumbnail,
  thumbnails,
  waveform,
} from 'av-convert';
import { createError, makeFolder } from 'av-convert/internal';
import { type Command, Option } from 'commander';
import { addExamples, addJobOptions, destinationOf, type JobFlags, runJob, sourceOf } from '../job.js';
import { integer, listOf, numberOrWord, streamSelector } from '../values.js';

interface Flags extends JobFlags, Omit<ThumbnailsOptions, keyof JobOptions> {
  output: string;
  columns?: number;
  sheet?: boolean;
  sprite?: boolean;
  waveform?: boolean;
}

export function define(command: Command): void {
  command
    .description('Take pictures from a video: single frames, a contact sheet, seek-bar previews or a waveform.')
    .argument('<input>', 'a path, a URL, or - for standard input')
    .requiredOption('-o, --output <path>', 'a folder, or for a single picture its file')
    .option('--at <times>', 'such as 0,1:30,2:05.5', listOf(String))
    .option('--count <number>', 'so many, evenly spread', integer)
    .option('--every <time>', 'one this often')
    .option('--sheet', 'put them all on one picture')
    .addOption(new Option('--sprite', 'make sprite sheets and their WebVTT file').conflicts(['sheet', 'at', 'count']))
    .addOption(new Option('--waveform', 'draw the sound').conflicts(['sheet', 'sprite', 'at', 'count', 'every']))
    .option('--columns <number>', 'of a sheet', integer)
    .option('--width <pixels>', 'of each picture', integer)
    .option('--height <pixels>', 'given only one side, the other follows', integer)
    .addOption(
      new Option('--resize <mode>', 'where both sides are given (default: fit)').choices([
        'fit',
        'crop',
        'pad',
        'stretch',
      ]),
    )
    .addOption(
      new Option('--format <name>', 'the kind of picture (default: jpg)').choices(['jpg', 'jpeg', 'png', 'webp']),
    )
    .option('--quality <level>', "lowest, low, medium, high, highest, or the encoder's own number", numberOrWord)
    .option('--key-frame', 'take the key frame before each time, which is much faster')
    .option('--stream <stream>', 'an index or a specifier', streamSelector)
    .option('--name <text>', "what the files' names start with");
  addJobOptions(command).action(async (input: string, flags: Flags) => {
    const unmake = namesFile(flags.output) ? undefined : await makeFolder(flags.output);
    await runJob(flags, (common) => start(input, flags, common)).finally(unmake);
  });
  addExamples(command, [
    'av thumbs clip.mov --at 0,1:30 --output shots --format png',
    'av thumbs clip.mov --at 12.5 --width 640 --output poster.jpg',
    'av thumbs film.mkv --count 20 --sheet --output overview.jpg',
    'av thumbs film.mkv --sprite --every 5 --output previews',
    'av thumbs talk.mp3 --waveform --output talk.png',
  ]);
}

const namesFile = (output: string) => output === '-' || /^\.(jpe?g|png|webp)$/i.test(extname(output));

function start(input: string, flags: Flags, common: JobOptions): Job<JobResult> {
  const { output, at, count, every, columns, name, width, height, format, quality, stream, resize, keyFrame } = flags;
  const source = sourceOf(input);
  const isFile = namesFile(output);
  const file = (stem: string, extension: string) =>
    isFile ? destinationOf(output) : join(output, `${name ?? stem}.${format ?? extension}`);
  const picture = { ...common, width, height, format, quality, stream };
  const frames = { ...picture, resize, keyFrame };
  if (flags.waveform) return waveform(source, file('waveform', 'png'), picture);
  if (flags.sheet) return contactSheet(source, file('sheet', 'jpg'), { ...frames, at, count, every, columns });
  if (isFile && (flags.sprite || every !== undefined || (count ?? at?.length ?? 1) > 1)) {
    throw createError(
      'invalid-argument',
      `Several pictures go into a folder, but '${output}' names a file. To make one, add --sheet`,
    );
  }
  if (flags.sprite) return spriteSheet(source, output, { ...frames, every, columns, name });
  return isFile
    ? thumbnail(source, destinationOf(output), { ...frames, at: at?.[0] })
    : thumbnails(source, output, { ...frames, at, count, every, name });
}
