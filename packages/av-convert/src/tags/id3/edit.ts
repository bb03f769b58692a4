// Applies changes to the frames of an ID3v2 tag.

import { createError, invalidArgument } from 'av-util/internal';
import type { Changes, Cover, TagChapter } from '../changes.js';
import { canonicalName, frameOf } from '../names.js';
import { type Frame, parseFrames, type Tag, writeFrames } from './frames.js';
import { type Field, layoutOf, readFields, type Version, writeFields } from './text.js';

const FRONT_COVER = 3;
const DATE_FRAMES = ['TDRC', 'TYER', 'TDAT', 'TIME'];
const CHAPTER_FRAMES = ['CHAP', 'CTOC'];
/** A table of contents counts its entries in one byte. */
const MOST_CHAPTERS = 255;
const TOP_LEVEL_AND_ORDERED = 3;

const frame = (id: string, fields: readonly Field[], version: Version): Frame => ({
  id,
  body: writeFields(id, fields, version),
});

/** The tag that a frame holds, as FFmpeg would name it. */
export function nameOf({ id, body, flags }: Frame): string {
  if (DATE_FRAMES.includes(id)) return 'date';
  const description =
    flags === undefined && ['TXXX', 'COMM'].includes(id) && readFields(id, body)[id === 'COMM' ? 1 : 0];
  return canonicalName(description ? String(description) : id);
}

/** The text of the first frame that holds a tag. */
export function textOf(frames: readonly Frame[], name: string): string | undefined {
  const found = frames.find(
    (one) => one.flags === undefined && nameOf(one) === name && !['TDAT', 'TIME'].includes(one.id),
  );
  if (!found || layoutOf(found.id)) return found && readFields(found.id, found.body).at(-1)?.toString();
  return found.body.toString('latin1').split('\0')[0];
}

export function framesFor(name: string, spelling: string, value: string, version: Version): Frame[] {
  const id = frameOf(name) ?? (/^[TW][A-Z\d]{3}$/.test(spelling) && !spelling.endsWith('XXX') ? spelling : undefined);
  if (id === undefined) return [frame('TXXX', [spelling, value], version)];
  if (id === 'COMM' || id === 'USLT') return [frame(id, [Buffer.from('eng'), '', value], version)];
  if (id === 'TDRC' && version === 3) return oldDateFrames(value);
  if (id.startsWith('T')) return [frame(id, [value], version)];
  // A link is Latin-1 whatever the version.
  const link = Buffer.from(value)
    .toString('latin1')
    .replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  return [{ id, body: Buffer.from(link) }];
}

function oldDateFrames(date: string): Frame[] {
  const [, year = date, month, day, hour, minute] = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d))?/.exec(date) ?? [];
  const values = Object.entries({ TYER: year, TDAT: day && day + month, TIME: hour && hour + minute });
  return values.flatMap(([id, value]) => (value ? [frame(id, [value], 3)] : []));
}

function wholeDate(frames: readonly Frame[]): string | undefined {
  const [day, time] = ['TDAT', 'TIME'].map((id) => {
    const found = frames.find((one) => one.id === id);
    return found && /^(\d\d)(\d\d)$/.exec(String(readFields(id, found.body)[0]));
  });
  const year = textOf(frames, 'date');
  return year?.length === 4 && day ? `${year}-${day[2]}-${day[1]}${time ? `T${time[1]}:${time[2]}` : ''}` : year;
}

/** The frames as another version has them. */
export function convertFrames(
  { version: from, frames }: Omit<Tag, 'isDamaged'>,
  to: Version,
  isNested = false,
): Frame[] {
  if (from === to) return [...frames];
  const converted = frames.flatMap(({ id, body, flags }): Frame[] => {
    if (flags !== undefined)
      throw createError('unsupported', `ID3 frame ${id} is encrypted or damaged, so its version cannot change`);
    if (DATE_FRAMES.includes(id)) return [];
    // Version 2.3 lacks UTF-8 and UTF-16 without a byte order mark.
    if (layoutOf(id)) return [to === 3 && (body[0] ?? 0) > 1 ? frame(id, readFields(id, body), to) : { id, body }];
    if (!CHAPTER_FRAMES.includes(id) || isNested) return [{ id, body }];
    let at = body.indexOf(0) + (id === 'CHAP' ? 17 : 3);
    for (let entries = id === 'CTOC' ? (body[at - 1] ?? 0) : 0; entries > 0; entries--)
      at = body.indexOf(0, at) + 1 || body.length;
    const inner = convertFrames({ version: from, ...parseFrames(body.subarray(at), from) }, to, true);
    return [{ id, body: Buffer.concat([body.subarray(0, at), writeFrames(inner, to)]) }];
  });
  const date = wholeDate(frames);
  return [...converted, ...(date ? framesFor('date', 'date', date, to) : [])];
}

function coverFrame({ mimeType, data }: Cover, version: Version): Frame {
  return frame('APIC', [mimeType, Buffer.of(FRONT_COVER), '', Buffer.from(data)], version);
}

function chapterFrames(chapters: readonly TagChapter[], version: Version): Frame[] {
  if (chapters.length > MOST_CHAPTERS)
    throw invalidArgument('chapters', `at most ${MOST_CHAPTERS} in an ID3 tag`, chapters);
  const key = (index: number) => Buffer.from(`ch${index}\0`);
  const entries = chapters.map(({ start, end, title }, index) => {
    // All ones in the last two numbers say that there are no byte positions.
    const times = Buffer.alloc(16, 0xff);
    for (const [place, time] of [start, end].entries())
      times.writeUInt32BE(Math.min(Math.round(time * 1000), 2 ** 32 - 1), 4 * place);
    const inner = writeFrames(title ? [frame('TIT2', [title], version)] : [], version);
    return { id: 'CHAP', body: Buffer.concat([key(index), times, inner]) };
  });
  const contents = [
    Buffer.from('toc\0'),
    Buffer.of(TOP_LEVEL_AND_ORDERED, chapters.length),
    ...chapters.map((_, index) => key(index)),
  ];
  return entries.length === 0 ? [] : [{ id: 'CTOC', body: Buffer.concat(contents) }, ...entries];
}

export function editFrames(
  frames: readonly Frame[],
  { tags, clear, covers, chapters }: Changes,
  version: Version,
): Frame[] {
  const stays = (one: Frame) => {
    if (one.id === 'APIC') return !covers;
    return CHAPTER_FRAMES.includes(one.id) ? !chapters : !clear && !tags.has(nameOf(one));
  };
  const all = [
    ...frames.filter(stays),
    ...[...tags].flatMap(([name, { spelling, value }]) => (value ? framesFor(name, spelling, value, version) : [])),
    ...chapterFrames(chapters ?? [], version),
    ...(covers ?? []).map((cover) => coverFrame(cover, version)),
  ];
  // Small players read only the start of a tag.
  return [...all.filter(({ id }) => id !== 'APIC'), ...all.filter(({ id }) => id === 'APIC')];
}
