import { readTags, type TagChapterInit, type Tags, type WriteTagsOptions, writeTags } from 'av-convert';
import { formatTime } from 'av-convert/internal';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { addExamples, addJobOptions, type JobFlags, runJob, sourceOf } from '../job.js';
import { printable, table, toJson, withUnit } from '../terminal.js';
import { safetyOptions } from '../untrusted.js';

type Pair = [key: string, value: string];

interface Flags extends JobFlags, Pick<WriteTagsOptions, 'clear' | 'id3Version' | 'id3v1' | 'output' | 'allowLoss'> {
  set?: Pair[];
  delete?: Pair[];
  cover?: string | false;
  chapter?: Pair[];
  chapters: boolean;
  windows?: boolean;
}

function addPair(text: string, earlier: Pair[] = []): Pair[] {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Expected two parts with = between them.');
  return [...earlier, [text.slice(0, at), text.slice(at + 1)]];
}

export function define(command: Command): void {
  command
    .description("Show a file's tags, cover art and chapters, or change them in place without encoding.")
    .argument('<file>', 'a path; to show tags, also a URL or - for standard input')
    .option('--set <key=value>', 'set a tag; an empty value deletes it', addPair)
    .option('--delete <key>', 'delete a tag', (key, earlier: Pair[] = []) => addPair(`${key}=`, earlier))
    .option('--clear', 'first delete every tag')
    .option('--cover <picture>', 'a JPEG or PNG file, in place of all cover art')
    .option('--no-cover', 'delete the cover art')
    .option('--chapter <time=title>', 'one for each chapter, in place of those there', addPair)
    .addOption(new Option('--no-chapters', 'delete the chapters').conflicts('chapter'))
    .addOption(new Option('--id3-version <version>', "by default the file's own").choices(['2.3', '2.4']))
    .option('--id3v1', 'add an ID3v1 tag')
    .option('--no-id3v1', 'remove the ID3v1 tag')
    .option('--windows', 'the same as --id3-version 2.3 --id3v1')
    .option('-o, --output <path>', 'write a new file, and leave this one as it is')
    .option('--allow-loss', 'replace the file even if something in it cannot be carried over');
  addJobOptions(command).action(async (file: string, flags: Flags) => {
    const changes = changesOf(flags);
    if (Object.values(changes).some((value) => value !== undefined)) {
      await runJob(flags, (common) => writeTags(file, { ...common, ...changes, allowLoss: flags.allowLoss }));
      return;
    }
    const tags = await readTags(sourceOf(file), {
      input: { format: flags.inputFormat },
      stallTimeout: flags.stallTimeout,
      textEncoding: flags.textEncoding,
      ...safetyOptions(flags),
    });
    process.stdout.write(flags.json ? toJson(withoutPictures(tags)) : describe(tags));
  });
  addExamples(command, [
    'av tag song.mp3',
    'av tag song.mp3 --set title=Adagio --set track=3/12 --cover front.jpg --windows',
    'av tag book.m4b --chapter 0=Prologue --chapter "12:30=The storm"',
    'av tag clip.mov --clear --output shared.mov',
  ]);
}

function changesOf(flags: Flags): WriteTagsOptions {
  const { clear, cover, output, windows } = flags;
  const pairs = [...(flags.delete ?? []), ...(flags.set ?? [])];
  const chapters = flags.chapter?.map(([start, title]): TagChapterInit => ({ start, title }));
  return {
    set: pairs.length > 0 ? Object.fromEntries(pairs) : undefined,
    clear,
    cover: cover === false ? null : cover,
    chapters: flags.chapters ? chapters : [],
    id3Version: flags.id3Version ?? (windows ? '2.3' : undefined),
    id3v1: flags.id3v1 ?? windows,
    output,
  };
}

function withoutPictures(tags: Tags) {
  return { ...tags, covers: tags.covers.map(({ mimeType, data }) => ({ mimeType, size: data.length })) };
}

function describe({ tags, covers, chapters }: Tags): string {
  const rows = [
    ...Object.entries(tags),
    ...covers.map(({ mimeType, data }) => ['cover art', `${mimeType}, ${withUnit(data.length, 'B')}`]),
    ...chapters.map(({ start, title = '' }) => ['chapter', `${formatTime(start)}  ${title}`]),
  ];
  return `${
    table(
      rows.map((row) => row.map(printable)),
      '',
    ).join('\n') || 'It has no tags.'
  }\n`;
}
