import { chmod, copyFile, lstat, readdir, readFile, stat, symlink, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { deflateSync } from 'node:zlib';
import { readTags, writeTags } from 'av-convert';
import { ffmpeg, ffprobe, fixture } from 'test-support';
import { expect, test } from 'vitest';
import { frames, make, numbers, output } from './support.js';

async function copyOf(name) {
  const file = await output(name);
  await copyFile(await fixture(name), file);
  return file;
}

const packetHash = async (file) =>
  String(await ffmpeg(['-i', file, '-map', '0:V?', '-map', '0:a?', '-c', 'copy', '-f', 'streamhash', '-']));

/** An MP3 behind a tag of these frames, each shorter than 128 bytes. */
async function tagged(major, frames, flags = 0) {
  const bare = await readFile(await make('bare.mp3', '-i @beep.mp3 -c copy -id3v2_version 0'));
  const parts = frames.flatMap(([id, body, format = 0]) => [
    Buffer.from(id),
    Buffer.from(major === 2 ? [0, 0, body.length] : [0, 0, 0, body.length, 0, format]),
    Buffer.from(body, 'latin1'),
  ]);
  const body = Buffer.concat(parts);
  const file = await output('song.mp3');
  await writeFile(file, [
    Buffer.from('ID3'),
    Buffer.of(major, 0, flags, 0, 0, body.length >> 7, body.length & 127),
    body,
    bare,
  ]);
  return file;
}

// biome-ignore format: a table
const TABLE = [
  ['title', 'TIT2', 'Étude 日本'], ['subtitle', 'TIT3', 'Op. 10'], ['comment', 'COMM', 'Très bien'], ['artist', 'TPE1', 'A/B'],
  ['album_artist', 'TPE2', 'Band'], ['album', 'TALB', 'Album'], ['date', 'TYER', '2012'], ['track', 'TRCK', '3/12'],
  ['genre', 'TCON', 'Classical'], ['publisher', 'TPUB', 'House'], ['encoded_by', 'TENC', 'Studio'],
  ['author_url', 'WOAR', 'https://example.com/a'], ['copyright', 'TCOP', '℗ Label'], ['composer', 'TCOM', 'Composer'],
  ['performer', 'TPE3', 'Conductor'], ['grouping', 'TIT1', 'Group'], ['disc', 'TPOS', '1/2'], ['initial_key', 'TKEY', 'G'],
  ['bpm', 'TBPM', '120'], ['compilation', 'TCMP', '1'], ['language', 'TLAN', 'eng'], ['encoder', 'TSSE', 'Tool'],
];
const EVERY_TAG = Object.fromEntries(TABLE.map(([name, , value]) => [name, value]));

test.each(['2.3', '2.4'])(
  'every common ID3 frame is written in version %s, by name or by frame',
  async (id3Version) => {
    for (const column of [0, 1]) {
      const file = await copyOf('beep.mp3');
      await writeTags(file, { set: Object.fromEntries(TABLE.map((row) => [row[column], row[2]])), id3Version });
      const bytes = await readFile(file, 'latin1');
      expect(bytes.charCodeAt(3)).toBe(Number(id3Version[2]));
      for (const [, id] of TABLE)
        expect(bytes).toContain(`${id === 'TYER' && id3Version === '2.4' ? 'TDRC' : id}\0\0\0`);
      expect(bytes).not.toContain('TXXX');
      expect((await readTags(file)).tags).toEqual(EVERY_TAG);
      expect((await ffprobe(file)).format.tags).toMatchObject({
        title: 'Étude 日本',
        comment: 'Très bien',
        compilation: '1',
      });
      expect(bytes.endsWith((await readFile(await fixture('beep.mp3'), 'latin1')).slice(100))).toBe(true);
    }
  },
);

test('ID3v1 is added, kept up to date and removed', async () => {
  const file = await copyOf('beep.mp3');
  const tail = async () => (await readFile(file)).subarray(-128);
  await writeTags(file, { set: EVERY_TAG, id3Version: '2.3', id3v1: true });
  await writeTags(file, { set: { album: null, artist: 'Other' } });
  const text = (await tail()).toString('latin1', 0, 125).split(/\0+/);
  expect([text, ...(await tail()).subarray(126)]).toEqual([['TAGÉtude ??', 'Other', '2012Très bien', ''], 3, 32]);
  await writeTags(file, { id3v1: false });
  expect((await tail()).toString('latin1')).not.toMatch(/^TAG/);
});

test('unknown frames survive a change, also of the version', async () => {
  const packed = `\0\0\0\x07${deflateSync('\0Packed').toString('latin1')}`;
  const file = await tagged(3, [
    ['ZZZZ', 'odd\xff\0data'],
    ['PRIV', 'me\0secret'],
    ['TALB', packed, 0x80],
    ['TYER', '\x002001'],
    ['TDAT', '\x000302'],
  ]);
  await writeTags(file, {
    set: { title: '日本' },
    chapters: [{ start: 1, title: '章'.repeat(99) }],
    id3Version: '2.4',
  });
  await writeTags(file, { id3Version: '2.3' });
  const bytes = await readFile(file, 'latin1');
  for (const kept of ['ZZZZ\0\0\0\x09\0\0odd\xff\0data', 'PRIV\0\0\0\x09\0\0me\0secret']) expect(bytes).toContain(kept);
  const { tags, chapters } = await readTags(file);
  expect(tags).toEqual({ title: '日本', album: 'Packed', date: '2001-02-03' });
  expect(chapters).toMatchObject([{ start: 1, title: '章'.repeat(99) }]);
});

test('version 2.2 is carried over, and a damaged tag is replaced only when allowed', async () => {
  const old = await tagged(2, [
    ['TT2', '\0Old'],
    ['COM', '\0eng\0Note'],
  ]);
  await writeTags(old, { set: { artist: 'New' } });
  expect((await readTags(old)).tags).toEqual({ title: 'Old', comment: 'Note', artist: 'New' });

  const damaged = await tagged(3, [
    ['TIT2', '\0Old'],
    ['?!?!', 'lost'],
  ]);
  const before = await readFile(damaged);
  await expect(writeTags(damaged, { set: { artist: 'New' } })).rejects.toThrow(/damaged.*allowLoss/);
  expect(await readFile(damaged)).toEqual(before);
  expect((await writeTags(damaged, { set: { artist: 'New' }, allowLoss: true })).notes).toMatchObject([
    { kind: 'lost' },
  ]);
});

test.each([
  ['mp3', ''],
  ['m4a', ''],
  ['mp4', '-i @id.mp4 -map 1 -c copy -movflags faststart '],
  ['mov', '-i @id.mp4 -map 1 -c copy '],
  ['mkv', '-i @id.mp4 -map 1 -c copy '],
  ['flac', ''],
  ['opus', ''],
])('%s takes tags, a cover and chapters, and gives them up', async (format, line) => {
  const file = await make(`file.${format}`, `-i @beep.wav ${line}-metadata artist=Old -metadata album=Kept`);
  const [hash, picture] = [await packetHash(file), await readFile(await fixture('art.png'))];
  const chapters = [
    { start: 0, title: 'One' },
    { start: '1.5', title: 'Twö' },
  ];
  await writeTags(file, { set: { Title: 'a=b;\n日本', artist: null, mood: 'calm', track: '3/12' }, cover: picture });
  await writeTags(file, { chapters });
  await writeTags(file, { set: { date: 2020 } });
  const found = await readTags(await readFile(file));
  const { encoder: _, ...tags } = found.tags;
  expect(tags).toEqual({ title: 'a=b;\n日本', album: 'Kept', mood: 'calm', track: '3/12', date: '2020' });
  expect(found.covers).toEqual([{ mimeType: 'image/png', data: picture }]);
  expect(found.chapters).toMatchObject([
    { start: 0, end: 1.5, title: 'One' },
    { start: 1.5, title: 'Twö' },
  ]);

  await writeTags(file, { clear: true, cover: null, chapters: [] });
  const { tags: left, ...rest } = await readTags(file);
  expect([Object.keys(left).filter((name) => name !== 'encoder'), rest]).toEqual([[], { covers: [], chapters: [] }]);
  expect(await packetHash(file)).toBe(hash);
  expect(await readdir(dirname(file))).toEqual([`file.${format}`]);
});

test('MP4 takes every common tag, and keeps its edit list', async () => {
  const file = await copyOf('edit.mp4');
  await writeTags(file, { set: EVERY_TAG });
  expect((await readTags(file)).tags).toEqual(EVERY_TAG);
  await writeTags(file, { chapters: [{ start: 0, title: 'One' }] });
  expect(await frames(file)).toEqual(numbers(35, 99));
});

test("QuickTime's keyed tags are changed where they are", async () => {
  const file = await make(
    'in.mov',
    '-i @id.mp4 -c copy -movflags use_metadata_tags -metadata a.b=1 -metadata a.c=2 -metadata a.d=3',
  );
  await writeTags(file, { set: { 'a.b': null, 'a.d': 'four', title: 'New' } });
  const { encoder: _, ...tags } = (await readTags(file)).tags;
  expect(tags).toEqual({ 'a.c': '2', 'a.d': 'four', title: 'New' });
});

test('MP4 in fragments takes tags, and its index of fragments still points at them', async () => {
  const file = await make('in.mp4', '-i @id.mp4 -c copy -movflags frag_keyframe+empty_moov');
  await writeTags(file, { set: { mood: 'calm' } });
  expect([(await readTags(file)).tags.mood, await frames(file)]).toEqual(['calm', numbers(0, 99)]);
  const bytes = await readFile(file);
  const positions = [0, 1, 2, 3].map((entry) =>
    Number(bytes.readBigUInt64BE(bytes.lastIndexOf('tfra') + 28 + 19 * entry)),
  );
  expect(positions.map((at) => bytes.toString('latin1', at + 4, at + 8))).toEqual(Array(4).fill('moof'));
});

test('a link and the permissions stay, and an output leaves the file alone', async () => {
  const [file, link, other] = [await copyOf('beep.mp3'), await output('link.mp3'), await output('other.mp3')];
  await Promise.all([symlink(file, link), chmod(file, 0o640)]);
  await writeTags(link, { set: { title: 'First' } });
  await writeTags(link, { set: { title: 'Second' }, output: other });
  await writeTags(link, { set: { title: 'Third' }, explain: true });
  expect([(await lstat(link)).isSymbolicLink(), (await stat(file)).mode & 0o777]).toEqual([true, 0o640]);
  expect([(await readTags(file)).tags.title, (await readTags(other)).tags.title]).toEqual(['First', 'Second']);
  await expect(writeTags(file, { clear: true, output: other })).rejects.toMatchObject({ code: 'already-exists' });
});

test.each([
  ['beep.wav', { set: { mood: 'calm' } }, /wav cannot be given this mood tag/],
  ['beep.wav', { cover: Buffer.from('89504e47', 'hex') }, /cannot hold cover art/],
  ['beep.mp3', { cover: Buffer.from('GIF89a') }, /neither JPEG nor PNG/],
  ['beep.mp3', { chapters: [{ start: 60 }] }, /within the media/],
  ['id.mp4', { set: { track: 'three' } }, /3\/12/],
  ['id.mp4', { set: { title: 'x' }, signal: AbortSignal.abort() }, /abort/i],
])('%s is left as it was after %j', async (name, options, message) => {
  const file = await copyOf(name);
  await expect(writeTags(file, options)).rejects.toThrow(message);
  expect((await readFile(file)).equals(await readFile(await fixture(name)))).toBe(true);
  expect(await readdir(dirname(file))).toEqual([name]);
});
