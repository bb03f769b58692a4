import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { openInput } from 'av-format';
import { decodeText } from 'av-format/internal';
import iconv from 'iconv-lite';
import { collect, fixture, tempFolder } from 'test-support';
import { describe, expect, onTestFinished, test } from 'vitest';

const FIRST = 'Schöne Grüße';
const SAMPLES = {
  srt: `1\n00:00:01,000 --> 00:00:02,000\n${FIRST}\n\n2\n00:00:03,000 --> 00:00:04,500\n42\nand more\n`,
  vtt: `WEBVTT\n\none\n00:01.000 --> 00:02.000\n${FIRST}\n\n00:03.000 --> 00:04.500\n42\nand more\n`,
  ass:
    '[Script Info]\nScriptType: v4.00+\n\n[Events]\n' +
    'Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text\n' +
    `Dialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,${FIRST}\n` +
    'Dialogue: 0,0:00:03.00,0:00:04.50,Default,,0,0,0,,42\\Nand more\n',
};
const CUES = [
  [1, 2, FIRST],
  [3, 4.5, '42\nand more'],
];

/** One text as people save it. */
function* savings(text) {
  for (const end of ['\n', '\r\n', '\r']) {
    const saved = text.replaceAll('\n', end);
    for (const encoding of ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le']) {
      for (const addBOM of [true, false])
        yield [JSON.stringify([end, encoding, addBOM]), iconv.encode(saved, encoding, { addBOM })];
    }
  }
  yield ['code page', iconv.encode(text, 'windows-1252')];
  yield ['blank lines around', Buffer.from(`\n \n${text}\n\n\n`)];
  yield ['blank lines between', Buffer.from(text.replaceAll('\n', '\n\n'))];
  yield ['doubled returns', Buffer.from(text.replaceAll('\n', '\r\r\n'))];
  yield ['no last line end', Buffer.from(text.trimEnd())];
  yield ['DOS ending', Buffer.from(`${text}\x1a`)];
}

async function read(source, options) {
  await using input = await openInput(source, options);
  const subtitles = await collect(input.decode('subtitle'));
  const cues = subtitles.map(({ pts, duration, text }) => [Number(pts) / 1e6, Number(pts + duration) / 1e6, text]);
  return { cues, damage: input.damage.map(({ message }) => message) };
}

describe.each(Object.entries(SAMPLES))('%s', (extension, text) => {
  test('gives the same cues however it is saved and given', async () => {
    const file = `${tempFolder()}/SUBS.${extension.toUpperCase()}`;
    for (const [saving, bytes] of savings(text)) {
      writeFileSync(file, bytes);
      const trickle = Readable.from(Array.from(bytes, (byte) => Buffer.of(byte)));
      for (const source of [file, bytes, trickle])
        expect([saving, await read(source)]).toEqual([saving, { cues: CUES, damage: [] }]);
    }
  });

  test('is cleaned behind a URL too', async () => {
    const server = createServer((request, response) =>
      response.end(request.headers['x-key'] === 'yes' ? iconv.encode(text, 'utf-16be') : ''),
    ).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const url = new URL(`http://127.0.0.1:${server.address().port}/subs.${extension}?v=1`);
    expect((await read(url, { protocolOptions: { headers: { 'x-key': 'yes' } } })).cues).toEqual(CUES);
  });
});

test('ffmetadata gives the same tags and chapters however it is saved', async () => {
  const text = `;FFMETADATA1\npath=C:\\\\\ntitle=${FIRST}\n[CHAPTER]\nTIMEBASE=1/1000\nSTART=0\nEND=1500\ntitle=a\\=b\n`;
  for (const [saving, bytes] of savings(text)) {
    await using input = await openInput(bytes);
    expect([saving, input.metadata.toJSON()]).toEqual([saving, { path: 'C:\\', title: FIRST }]);
    expect(input.chapters).toMatchObject([{ start: 0, end: 1.5, title: 'a=b' }]);
  }
  await using input = await openInput(Buffer.from(';FFMETADATA1\r\nlyrics=a\\\r\nb\r\nstray\r\n'));
  expect(input.metadata.toJSON()).toEqual({ lyrics: 'a\nb' });
  expect(input.damage).toMatchObject([{ message: 'Line 4 is not key=value, and is left out: "stray"' }]);
});

test('an escaped carriage return in ffmetadata is data, unless the lines end with it', async () => {
  const tagOf = async (end) => {
    await using input = await openInput(Buffer.from(`;FFMETADATA1${end}k=a\\\rb${end}`));
    return input.metadata.get('k');
  };
  expect([await tagOf('\n'), await tagOf('\r\n'), await tagOf('\r')]).toEqual(['a\rb', 'a\rb', 'a\nb']);
});

test('a concat list finds its files however it is saved, and as bytes still opens none', async () => {
  const folder = `${tempFolder()}/lists`;
  mkdirSync(folder);
  copyFileSync(await fixture('id.mp4'), `${folder}/café.mp4`);
  for (const [saving, bytes] of savings("ffconcat version 1.0\nfile 'café.mp4'\nfile 'café.mp4'\n")) {
    writeFileSync(`${folder}/LIST.TXT`, bytes);
    await using input = await openInput(`${folder}/LIST.TXT`, { options: { safe: false } });
    expect([saving, (await collect(input.demux('video'))).length]).toEqual([saving, 200]);
    await expect(openInput(bytes)).rejects.toMatchObject({ code: 'permission-denied' });
  }
});

test('an untrusted concat list stays within its roots however it is saved', async () => {
  const folder = tempFolder();
  const [root, options] = [`${folder}/root`, { safe: false }];
  mkdirSync(root);
  for (const place of [folder, root]) copyFileSync(await fixture('id.mp4'), `${place}/a.mp4`);
  const open = (name, roots) => {
    writeFileSync(`${root}/list`, iconv.encode(`ffconcat version 1.0\rfile ${name}\r`, 'utf-16be'));
    return openInput(`${root}/list`, { options, untrusted: { roots } });
  };
  await expect(open('a.mp4', [])).rejects.toMatchObject({ code: 'permission-denied' });
  await expect(open('../a.mp4', [root])).rejects.toMatchObject({ code: 'permission-denied' });
  await using input = await open('a.mp4', [root]);
  expect(await collect(input.demux('video'))).toHaveLength(100);
});

test.runIf(process.platform === 'linux')('a concat list finds a file whose own name is in a code page', async () => {
  const folder = tempFolder();
  copyFileSync(await fixture('id.mp4'), Buffer.from(`${folder}/caf\xe9.mp4`, 'latin1'));
  writeFileSync(`${folder}/list`, "\rffconcat version 1.0\rfile 'caf\xe9.mp4'", 'latin1');
  await using input = await openInput(`${folder}/list`, { options: { safe: false } });
  expect(await collect(input.demux('video'))).toHaveLength(100);
});

test.each([
  ['a short arrow', '1\n00:00:01,000 -> 00:00:02,000\na\n\n2\n00:00:03,000 —> 00:00:04,000\nb'],
  ['no fractions or hours', '1\n00:00:01 --> 00:00:02\na\n\n2\n00:03,000 --> 00:04,000\nb'],
  ['colons and spaces', '1\n00:00:01:000 --> 00:00:02:000\na\n\n2\n00: 00: 03,000 --> 00: 00: 04,000000\nb'],
  ['no numbers', '00:00:01,000 --> 00:00:02,000\na\n\n00:00:03,000 --> 00:00:04,000\nb'],
  ['no blank lines', '1\n00:00:01,000 --> 00:00:02,000\na\n2\n00:00:03,000 --> 00:00:04,000\nb'],
  ['two files joined', '\ufeff1\n00:00:01,000 --> 00:00:02,000\na\n\ufeff1\n00:00:03,000 --> 00:00:04,000\nb'],
  ['commas in WebVTT', 'WEBVTT\n00:01,000 --> 00:02,000\na\n \nNOTE x --> y\n\n00:03,000 --> 00:04,000\nb'],
  ['a cue named NOTE', 'WEBVTT\n\nNOTE\n00:01.000 --> 00:02.000\na\n\nSTYLE\n::cue{}\n\n00:03.000 --> 00:04.000\n \nb'],
])('cues with %s are read', async (_, text) => {
  const cues = [
    [1, 2, 'a'],
    [3, 4, 'b'],
  ];
  expect(await read(Buffer.from(text), { format: text.startsWith('W') ? undefined : 'srt' })).toEqual({
    cues,
    damage: [],
  });
});

test('each cue that is left out or harmed is reported, and strict refuses the file', async () => {
  const lines = [
    ...['A title', '', '1', '00:00:01,000 --> 00:00:05,000', 'héllo', ''],
    ...['2', '00:00:0x,000 --> 00:00:03,000', 'lost', ''],
    ...['3', '00:00:03,000 --> 00:00:04,000', ''],
    ...['4', '00:00:01,000 --> 00:00:05,000', 'héllo', ''],
    ...['5', '00:00:04,000 --> 00:00:06,000', 'a --> b ~'],
  ];
  const bytes = Buffer.from(lines.join('\n')).map((byte) => (byte === 0x7e ? 0xff : byte));
  const logged = [];
  const { cues, damage } = await read(bytes, { onLog: ({ message }) => logged.push(message) });
  expect(cues).toEqual([
    [1, 5, 'héllo'],
    [4, 6, 'a --> b \ufffd'],
  ]);
  expect(damage).toEqual([
    'Line 1 comes before the first cue, and is left out: "A title"',
    'Line 8 has times that cannot be read, so its cue is left out: "00:00:0x,000 --> 00:00:03,000"',
    'Line 12 starts a cue with no text, which is left out',
    'Line 15 repeats an earlier cue, and is left out: "héllo"',
    'Line 20 has bytes that are not utf-8, which are shown as \ufffd',
  ]);
  expect(logged).toEqual(damage);
  await expect(openInput(bytes, { strict: true })).rejects.toMatchObject({ code: 'invalid-data' });
});

test('an ASS event that cannot be read is reported', async () => {
  const { cues, damage } = await read(
    Buffer.from(`${SAMPLES.ass.replace('Dialogue', ' dialogue')}Dialogue: 0,1.00,2.00,x\n`),
  );
  expect(cues).toEqual(CUES);
  expect(damage).toEqual([expect.stringMatching(/^Line 8 has an event that cannot be read/)]);
});

test.each([
  [
    'windows-1251',
    'Привет, как у тебя дела? Сегодня на улице очень хорошая погода, и мы пойдём гулять в парк после обеда.',
  ],
  ['shift_jis', 'こんにちは、今日はとても良い天気ですね。午後から公園へ散歩に行きましょう。'],
  ['gb18030', '你好，今天的天气非常好，我们下午一起去公园散步吧。这是一个很好的主意，我们大家都会来的。'],
  [
    'windows-1253',
    'Καλημέρα, τι κάνεις; Σήμερα ο καιρός είναι πολύ καλός και θα πάμε μια βόλτα στο πάρκο με τους φίλους μας.',
  ],
  [
    'windows-1250',
    'Dzień dobry, jak się masz? Dzisiaj jest piękna pogoda, więc pójdziemy na spacer do parku, żeby się trochę rozluźnić.',
  ],
  ['windows-1252', 'Schöne Grüße aus Köln – “bis später”.'],
])('%s is detected', (encoding, text) => {
  const bytes = iconv.encode(text, encoding);
  expect(decodeText(bytes, { encoding }).text).toBe(text);
  expect(decodeText(bytes).text).toBe(text);
});

test('a code page that is unclear must be named', async () => {
  const text = '1\n00:00:00,000 --> 00:00:01,000\nДа\n';
  const bytes = iconv.encode(text, 'windows-1251');
  await expect(openInput(bytes)).rejects.toThrow(/set textEncoding to one such as/);
  await expect(openInput(bytes, { textEncoding: 'cp9' })).rejects.toMatchObject({ code: 'invalid-argument' });
  for (const source of [bytes, Buffer.from(text)])
    expect((await read(source, { textEncoding: 'windows-1251' })).cues).toEqual([[0, 1, 'Да']]);
  await using input = await openInput(bytes, { textEncoding: 'windows-1251' });
  expect([input.textEncoding, input.size]).toEqual(['windows-1251', bytes.length]);
  expect(() => input.decode('subtitle', { options: { sub_charenc: 'cp1251' } })).toThrow(/textEncoding/);
});

test('looking for text costs a reader of media no further read', async () => {
  const bytes = readFileSync(await fixture('multi.mkv'));
  const positions = [];
  const read = (position, length) => positions.push(position) && bytes.subarray(position, position + length);
  await using input = await openInput({ size: bytes.length, read });
  expect([input.textEncoding, positions.filter((position) => position === 0)]).toEqual([undefined, [0]]);
});
