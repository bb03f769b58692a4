// ID3 tags around a bare stream of sound, such as MP3.

import type { RandomAccessReader } from 'av-format';
import type { Changes } from '../changes.js';
import { type Rewrite, readAt } from '../rewrite.js';
import { convertFrames, editFrames, framesFor, nameOf, textOf } from './edit.js';
import { HEADER_SIZE, parseTag, type Tag, tagLength, writeTag } from './frames.js';
import { isVersion1, readVersion1, VERSION1_SIZE, writeVersion1 } from './version1.js';

/** The demuxers that pass over an ID3v2 tag at the start. */
export const ID3_FORMATS = ['mp3', 'aac', 'ac3', 'eac3'];
const MOST_TAGS = 16;

/** Careless taggers put a new tag before the old, so there may be several. */
async function readTags(file: RandomAccessReader): Promise<{ tags: Tag[]; end: number }> {
  const tags: Tag[] = [];
  let end = 0;
  while (tags.length < MOST_TAGS) {
    const length = tagLength(await readAt(file, end, HEADER_SIZE));
    if (length === 0 || end + length > file.size) break;
    tags.push(parseTag(await readAt(file, end, length)));
    end += length;
  }
  return { tags, end };
}

/** The links in a file's tag, which FFmpeg does not read. */
export async function readLinks(file: RandomAccessReader): Promise<[name: string, value: string][]> {
  const frames = (await readTags(file)).tags.flatMap((tag) => tag.frames.filter(({ id }) => /^W(?!XXX)/.test(id)));
  return frames.map((frame) => [nameOf(frame), textOf([frame], nameOf(frame)) ?? '']);
}

export async function rewriteId3(file: RandomAccessReader, changes: Changes): Promise<Rewrite> {
  const { tags, end } = await readTags(file);
  const tail = await readAt(file, Math.max(end, file.size - VERSION1_SIZE), VERSION1_SIZE);
  const old = isVersion1(tail) ? tail : undefined;
  const version = changes.id3Version ?? tags[0]?.version ?? 4;
  const hasVersion1 = changes.id3v1 ?? (old !== undefined && !changes.clear);

  const stored = tags.flatMap((tag) => convertFrames(tag, version));
  // Readers ignore version 1 once there is a version 2, so what only it holds moves up.
  const names = new Set(stored.map(nameOf));
  const moved =
    old && (stored.length === 0 || !hasVersion1) ? readVersion1(old).filter(([name]) => !names.has(name)) : [];
  const frames = editFrames(
    [...stored, ...moved.flatMap(([name, value]) => framesFor(name, name, value, version))],
    changes,
    version,
  );

  const kept = changes.clear ? undefined : old;
  const change = (name: string) => (kept && !changes.tags.has(name) ? undefined : (textOf(frames, name) ?? ''));
  const sound = { start: end, end: file.size - (old ? VERSION1_SIZE : 0) };
  const isLossy = !changes.clear && tags.some(({ isDamaged }) => isDamaged);
  return {
    pieces: [writeTag(frames, version), sound, ...(hasVersion1 ? [writeVersion1(kept, change)] : [])],
    losses: isLossy ? ['Part of its ID3 tag is damaged, and cannot be carried over.'] : [],
  };
}
