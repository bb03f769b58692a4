// Changes tags by copying every stream into a new file of the same format.

import { guessOutputFormat } from 'av-format';
import { formatTime } from 'av-util';
import { createError, type StreamDescription } from 'av-util/internal';
import type { Plan, PlanChapter, PlanInput, PlanStream, PlanTags } from '../plan/plan.js';
import type { JobScope } from '../shared/index.js';
import { fileTagsOf, isCoverArt, tagOf } from '../shared/streams.js';
import type { Changes, Cover, TagChapter } from './changes.js';
import { attachCover, saveCover } from './covers.js';
import { uint32 } from './mp4/boxes.js';
import { canonicalName, isStructural } from './names.js';
import type { Inspected } from './read-tags.js';

/** The muxers that write what a demuxer of another name reads. The first is for a name that does not tell. */
const MUXERS: Record<string, string[]> = {
  mov: ['mp4', 'mov', 'ipod', '3gp', '3g2'],
  matroska: ['matroska', 'webm'],
  ogg: ['ogg', 'oga', 'ogv', 'opus', 'spx'],
};
const COVERS_AS_STREAMS = ['flac', 'aiff'];
const FRONT_COVER = 3;
const CHAPTER_TRACK = Buffer.from('text').readUInt32LE();
const TIMECODE_TRACK = Buffer.from('tmcd').readUInt32LE();

/** Writes `draft`, and gives a sentence for each stream that it had to leave out. */
export async function remux(
  scope: JobScope,
  path: string,
  before: Inspected,
  changes: Changes,
  draft: string,
): Promise<string[]> {
  const family = MUXERS[before.format] ?? [before.format];
  const format = family.find((name) => name === guessOutputFormat(path)?.name) ?? (family[0] as string);
  const main = await scope.open(path);
  const { description } = main;
  const inputs: PlanInput[] = [{ source: path, keepTimestamps: true }];
  const opened = [main];
  const copy = ({ index, metadata, disposition }: StreamDescription, input = 0): PlanStream => ({
    source: { kind: 'copy', from: { input, stream: index }, keepLeadingFrames: true },
    metadata,
    disposition,
  });

  const losses: string[] = [];
  const keepsCovers = !changes.covers && COVERS_AS_STREAMS.includes(format);
  const kept = description.streams.filter((stream) => {
    if (isCoverArt(stream)) return keepsCovers;
    // The muxer writes these anew, from the chapters and the video's tags.
    if ([CHAPTER_TRACK, TIMECODE_TRACK].includes(stream.codecTag) && stream.type === 'data') return false;
    const isKept = stream.type === 'attachment' || stream.usable;
    if (!isKept) losses.push(`Stream ${stream.index} (${stream.type}) cannot be copied.`);
    return isKept;
  });
  const streams = kept.map((stream) => copy(stream));

  const tags = editTags(fileTagsOf(description), changes);
  const covers = keepsCovers ? [] : (changes.covers ?? before.content.covers);
  for (const [index, cover] of covers.entries()) {
    const old = changes.covers ? undefined : description.streams.filter(isCoverArt)[index];
    if (before.format === 'ogg') tags.push(['METADATA_BLOCK_PICTURE', pictureBlock(cover)]);
    else if (format === 'matroska')
      streams.push(await attachCover(scope, cover, index, tagOf(old?.metadata ?? [], 'filename')));
    else if (COVERS_AS_STREAMS.includes(format)) {
      const file = await saveCover(scope, cover);
      const picture = await scope.open(file, { format: undefined, options: undefined });
      const stream = copy(picture.description.streams[0] as StreamDescription, opened.push(picture) - 1);
      streams.push({ ...stream, metadata: [['comment', 'Cover (front)']], disposition: ['attached_pic'] });
      inputs.push({ source: file });
    } else if (changes.covers)
      throw createError('unsupported', `Format ${format} cannot hold cover art`, { file: path });
  }
  const hasComments = before.format === 'flac' || before.format === 'ogg';
  if (hasComments) tags.push(...chapterComments(changes.chapters ?? before.content.chapters));
  const [first] = streams;
  if (before.format === 'ogg' && first) {
    first.metadata = [
      ...(first.metadata ?? []).filter(([key]) => /^language$/i.test(key) && !changes.tags.has('language')),
      ...tags,
    ];
  }

  const options = muxerOptions(format, tags, changes);
  const chapters = hasComments ? [] : (changes.chapters?.map(toPlanChapter) ?? description.chapters);
  const metadata = before.format === 'ogg' ? [] : tags;
  const plan: Plan = {
    version: 1,
    inputs,
    outputs: [{ format, options, metadata, chapters, streams }],
    expectedDuration: description.duration ?? undefined,
    // A damaged file would come out shorter, and then replace the one that might yet be mended.
    strict: true,
  };
  await scope.run(plan, opened, [await scope.prepare(draft, { format, options })]);
  return losses;
}

function editTags(old: PlanTags, { tags, clear }: Changes): PlanTags {
  // The muxer replaces `encoder`, and in doing so would move the last tag out of its order.
  const kept = old.filter(
    ([key]) => !clear && !/^encoder$/i.test(key) && !tags.has(canonicalName(key)) && !isStructural(key),
  );
  const added = [...tags].flatMap(
    ([name, { spelling, value }]): PlanTags =>
      value === undefined ? [] : [[name === spelling.toLowerCase() ? spelling : name, value]],
  );
  return [...kept, ...added];
}

function muxerOptions(format: string, tags: PlanTags, { id3Version }: Changes): Record<string, string> {
  if (format === 'aiff') return { write_id3v2: '1', id3v2_version: String(id3Version ?? 4) };
  if (!MUXERS.mov?.includes(format)) return {};
  // Dolby Vision's header is written only when "unofficial" boxes are allowed.
  const hasKeys = tags.some(([key]) => key.includes('.'));
  return { movflags: `+faststart${hasKeys ? '+use_metadata_tags' : ''}`, strict: 'unofficial' };
}

function toPlanChapter({ start, end, title }: TagChapter, index: number): PlanChapter {
  const [from, to] = [start, end].map((time) => String(Math.round(time * 1000))) as [string, string];
  return {
    id: String(index + 1),
    timeBase: [1, 1000],
    start: from,
    end: to,
    metadata: title ? [['title', title]] : [],
  };
}

/** Chapters as comments. FFmpeg writes none in FLAC, and in Ogg rounds their seconds up. */
function chapterComments(chapters: readonly TagChapter[]): PlanTags {
  return chapters.flatMap(({ start, title }, index): PlanTags => {
    const key = `CHAPTER${String(index).padStart(3, '0')}`;
    return [[key, formatTime(start)], ...(title ? [[`${key}NAME`, title] satisfies PlanTags[0]] : [])];
  });
}

/** Ogg's cover art is a comment that holds FLAC's picture block. Its size and colours may be left at 0. */
function pictureBlock({ mimeType, data }: Cover): string {
  const parts = [uint32(FRONT_COVER, mimeType.length), Buffer.from(mimeType), uint32(0, 0, 0, 0, 0, data.length), data];
  return Buffer.concat(parts).toString('base64');
}
