import type { InputSource, RandomAccessReader } from 'av-format';
import { readerOf } from 'av-format/internal';
import { AvError } from 'av-util';
import { expectKeys } from 'av-util/internal';
import { type JobScope, pathOf, type ReadOptions, startJob } from '../shared/index.js';
import { READ_KEYS } from '../shared/options.js';
import type { Cover, TagChapter } from './changes.js';
import { ID3_FORMATS, readLinks } from './id3/file.js';
import { readMp4Extras } from './mp4/file.js';
import { canonicalName, isStructural } from './names.js';
import { openReader } from './rewrite.js';

export interface Tags {
  /** By name in lower case, which is the same in every format. */
  readonly tags: Readonly<Record<string, string>>;
  readonly covers: readonly Cover[];
  readonly chapters: readonly TagChapter[];
}

/** The tags, cover art and chapters of any input. */
export async function readTags(source: InputSource, options: ReadOptions = {}): Promise<Tags> {
  expectKeys('options', options, READ_KEYS);
  return startJob(options, [], async (scope) => (await inspect(scope, await scope.repeatable(source))).content);
}

export interface Inspected {
  readonly content: Tags;
  /** The demuxer's first name. */
  readonly format: string;
  /** In seconds. */
  readonly duration: number | undefined;
  readonly startTime: number;
}

export async function inspect(scope: JobScope, source: InputSource): Promise<Inspected> {
  await using input = await scope.openInput(source);
  const { duration, startTime } = input;
  const [format = ''] = input.format.name.split(',');
  // Ogg has no tags of its own, and keeps them with its first stream.
  const pairs = [...input.metadata, ...((format === 'ogg' && input.streams[0]?.metadata) || [])];
  const readExtras = ID3_FORMATS.includes(format) ? readLinks : format === 'mov' ? readMp4Extras : undefined;
  const file = readExtras && input.isSeekable ? await bytesOf(scope, source) : undefined;
  const extras = await (file && readExtras?.(file).catch(ignoreDamage));
  // QuickTime's tags come twice, once with their language after the name.
  const isEcho = ([key, value]: readonly [string, string]) =>
    pairs.some(([plain, text]) => text === value && key.replace(/-[a-z]{3}$/, '') === plain && key !== plain);
  const named = [...pairs, ...(extras ?? [])].filter(
    (pair) => !isStructural(pair[0]) && !(format === 'mov' && isEcho(pair)),
  );
  const content = {
    tags: Object.fromEntries(named.map(([key, value]) => [canonicalName(key), value])),
    covers: input.coverArt.map(({ mimeType = 'application/octet-stream', data }) => ({ mimeType, data })),
    chapters: input.chapters.map(({ start, end, title }) => ({ start, end, title })),
  };
  return { content, format, duration, startTime };
}

async function bytesOf(scope: JobScope, source: InputSource): Promise<RandomAccessReader | undefined> {
  const path = pathOf(source);
  return path === undefined ? readerOf(source) : openReader(scope, path);
}

/** What FFmpeg could read of a damaged file is still worth having. */
function ignoreDamage(thrown: unknown): undefined {
  if (!(thrown instanceof AvError && thrown.code === 'invalid-data')) throw thrown;
}
