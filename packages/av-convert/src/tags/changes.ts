import { readFile } from 'node:fs/promises';
import { parseTime, type Time } from 'av-util';
import {
  createError,
  expectBoolean,
  expectKeys,
  expectObject,
  expectOneOf,
  expectString,
  invalidArgument,
} from 'av-util/internal';
import { type JobOptions, onFile, pathOf } from '../shared/index.js';
import { canonicalName } from './names.js';

export interface TagChapterInit {
  start: Time;
  /** The default is the next chapter's start, or the end of the media. */
  end?: Time | undefined;
  title?: string | undefined;
}

export interface WriteTagsOptions extends JobOptions {
  /** Tags by name, in any letter case. `null` or an empty string deletes one. */
  set?: Readonly<Record<string, string | number | boolean | null | undefined>> | undefined;
  /** First deletes every tag. Cover art and chapters stay. */
  clear?: boolean | undefined;
  /** A JPEG or PNG, as a path or bytes, in place of all cover art. `null` deletes it. */
  cover?: string | URL | Uint8Array | null | undefined;
  /** In place of all chapters. An empty list deletes them. */
  chapters?: readonly TagChapterInit[] | undefined;
  /** By default a file keeps its version, and one without tags gets 2.4. Older Windows reads only 2.3. */
  id3Version?: '2.3' | '2.4' | undefined;
  /** Adds or removes an ID3v1 tag. By default one that is there is kept up to date. */
  id3v1?: boolean | undefined;
  /** A path to write to, which leaves the file itself as it is. */
  output?: string | URL | undefined;
  /** Replaces the file even if something in it cannot be carried over. The result's `notes` say what. */
  allowLoss?: boolean | undefined;
}

export const WRITE_KEYS = ['set', 'clear', 'cover', 'chapters', 'id3Version', 'id3v1', 'output', 'allowLoss'];

export interface Cover {
  readonly mimeType: string;
  readonly data: Uint8Array;
}

/** Its times are seconds. */
export interface TagChapter {
  readonly start: number;
  readonly end: number;
  readonly title: string | undefined;
}

/** The options, checked. What is `undefined` stays as it is. */
export interface Changes {
  /** By canonical name, with the spelling that was given. */
  readonly tags: ReadonlyMap<string, { readonly spelling: string; readonly value: string | undefined }>;
  readonly clear: boolean;
  readonly covers: readonly Cover[] | undefined;
  readonly chapters: readonly TagChapter[] | undefined;
  readonly id3Version: 3 | 4 | undefined;
  readonly id3v1: boolean | undefined;
}

/** `duration` is in seconds. */
export async function readChanges(options: WriteTagsOptions, duration: number | undefined): Promise<Changes> {
  const { set = {}, cover, chapters, id3Version, id3v1 } = options;
  for (const name of ['clear', 'id3v1', 'allowLoss'] as const) expectBoolean(name, options[name] ?? false);
  const given = Object.entries(expectObject('set', set)).filter(([, value]) => value !== undefined);
  const tags = new Map(
    given.map(([spelling, value]) => {
      if (!/^[^=\p{Cc}]+$/u.test(spelling)) throw invalidArgument("a tag's name", 'text without "="', spelling);
      return [canonicalName(spelling), { spelling, value: toText(spelling, value) || undefined }];
    }),
  );
  return {
    tags,
    clear: options.clear ?? false,
    covers: cover === undefined ? undefined : cover === null ? [] : [await loadCover(cover)],
    chapters: chapters === undefined ? undefined : toChapters(chapters, duration),
    id3Version:
      id3Version === undefined ? undefined : expectOneOf('id3Version', id3Version, ['2.3', '2.4']) === '2.3' ? 3 : 4,
    id3v1,
  };
}

function toText(name: string, value: unknown): string {
  if (value === null) return '';
  return typeof value === 'boolean' || Number.isFinite(value)
    ? String(Number(value))
    : expectString(`set.${name}`, value);
}

async function loadCover(cover: unknown): Promise<Cover> {
  const path = pathOf(cover);
  const data = path === undefined ? cover : await onFile('read', path, readFile(path));
  if (!(data instanceof Uint8Array)) throw invalidArgument('cover', 'a path, bytes or null', cover);
  const head = Buffer.from(data.subarray(0, 4)).toString('hex');
  if (head === '89504e47') return { mimeType: 'image/png', data };
  if (head.startsWith('ffd8ff')) return { mimeType: 'image/jpeg', data };
  throw createError('invalid-argument', 'The cover is neither JPEG nor PNG, which are all that players show', {
    file: path,
  });
}

function toChapters(chapters: readonly TagChapterInit[], duration: number | undefined): TagChapter[] {
  if (!Array.isArray(chapters)) throw invalidArgument('chapters', 'an array', chapters);
  const sorted = chapters
    .map((chapter, index) => {
      const name = `chapters[${index}]`;
      const { start, end, title } = expectKeys(name, chapter, ['start', 'end', 'title']);
      const [from, to] = [parseTime(start, `${name}.start`), end === undefined ? end : parseTime(end, `${name}.end`)];
      if (from < 0 || from > (duration ?? from))
        throw invalidArgument(`${name}.start`, 'a time within the media', start);
      if (to !== undefined && to < from) throw invalidArgument(`${name}.end`, 'a time after its start', end);
      return { start: from, end: to, title: title === undefined ? title : expectString(`${name}.title`, title) };
    })
    .sort((a, b) => a.start - b.start);
  return sorted.map((chapter, index) => ({
    ...chapter,
    end: chapter.end ?? sorted[index + 1]?.start ?? duration ?? chapter.start,
  }));
}
