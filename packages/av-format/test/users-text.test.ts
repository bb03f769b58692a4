import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { openInput, openOutput, teeTargets } from 'av-format';
import fc from 'fast-check';
import { collect, ffprobe, fixture, tempFolder } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';

async function remux(destination, options, settings) {
  await using input = await openInput(await fixture('id.mp4'));
  await using output = await openOutput(destination, options);
  const streams = input.streams.map((stream) => output.addStream(stream, settings));
  for await (using packet of input.demux()) await streams[packet.streamIndex].write(packet);
  return await output.finish();
}

test('tee targets are exactly the files named, with their own options', async () => {
  const folder = tempFolder();
  const [names, title] = [["it's [a]|b:c\\.ts", ' [f=null]x .mkv'], "a:b]|'c\\ "];
  const targets = teeTargets([
    { destination: `${folder}/${names[0]}`, streams: 'v:0' },
    { destination: `${folder}/${names[1]}`, streams: 'a' },
    {
      destination: `${folder}/dash.mpd`,
      options: { utc_timing_url: 'x', init_seg_name: `${title}$RepresentationID$` },
    },
    { destination: `${folder}/missing/c.ts`, optional: true },
  ]);
  await remux(targets, { format: 'tee' });
  expect(readdirSync(folder)).toEqual(expect.arrayContaining([...names, `${title}0`]));
  const types = async (name) => (await ffprobe(`${folder}/${name}`)).streams.map((stream) => stream.codec_type);
  expect([await types(names[0]), await types(names[1])]).toEqual([['video'], ['audio']]);
  await expect(openOutput(`${folder}/a.ts|b.ts`, { format: 'tee' })).rejects.toThrow('teeTargets');
});

test.each(['#1 100%d?', 'a:"b"', 'plain é'])('a player finds the segments of the playlist %s', async (name) => {
  for (const inPlace of [false, true]) {
    const folder = `${tempFolder()}/50% off`;
    mkdirSync(folder);
    await remux(`${folder}/${name}.m3u8`, { inPlace });
    const lines = readFileSync(`${folder}/${name}.m3u8`, 'utf8').trim().split('\n');
    const segments = lines.filter((line) => !line.startsWith('#EXT'));
    expect(segments.length).toBeGreaterThan(1);
    for (const segment of segments) expect(readFileSync(new URL(segment, pathToFileURL(`${folder}/`)))[0]).toBe(0x47);
  }
});

test('a name cannot add a line to a playlist, nor a tag an element to a manifest', async () => {
  const folder = tempFolder();
  await expect(openOutput(`${folder}/a\n#EXT-X-ENDLIST\n.m3u8`)).rejects.toThrow('control characters');
  const text = '"><BaseURL>x</BaseURL>';
  await remux(`${folder}/a.mpd`, { metadata: { title: text } }, { language: text });
  expect(readFileSync(`${folder}/a.mpd`, 'utf8')).not.toContain('<BaseURL>');
});

test("a segment list's names read back as they were", async () => {
  const folder = tempFolder();
  const options = { segment_list: `${folder}/list.ffconcat`, segment_time: 2 };
  await remux({ pattern: `${folder}/it's #a\\ %d.ts` }, { format: 'segment', options, inPlace: true });
  await using input = await openInput(options.segment_list, { options: { safe: false } });
  expect(await collect(input.demux('video'))).toHaveLength(100);
});

test('any tag reads back from ffmetadata, and adds no other', async () => {
  const text = fc.string({
    unit: fc.constantFrom(...'a=;#\\\n\r é', '[CHAPTER]', '[STREAM]'),
    minLength: 1,
    maxLength: 6,
  });
  const check = async (key, value) => {
    const metadata = { [`k${key}`]: value, '[CHAPTER]': 'x', last: 'y' };
    await using output = await openOutput(
      { memory: true },
      { format: 'ffmetadata', metadata, options: { fflags: ['bitexact'] } },
    );
    await using input = await openInput((await output.finish()).bytes);
    const plain = (part) => part.replace(/\r\n?/g, '\n');
    expect(input.metadata.toJSON()).toEqual({ [plain(`k${key}`)]: plain(value), '(CHAPTER)': 'x', last: 'y' });
    expect(input.chapters).toEqual([]);
  };
  await fc.assert(fc.asyncProperty(text, text, check), { seed: 1, numRuns: 150 });
});

test('no value starts an HTTP header of its own', async () => {
  const [seen, bytes] = [[], readFileSync(await fixture('beep.mp3'))];
  const server = createServer(({ headers }, response) => {
    seen.push(headers['x-added']);
    response.end(bytes);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const url = new URL(`http://127.0.0.1:${server.address().port}/a.mp3`);
  for (const value of ['a\r\nX-Added: 1', 'a\rX-Added: 1']) {
    const all = [{ headers: { name: value } }, { user_agent: value }, { referer: value }, { method: value }];
    for (const protocolOptions of all) {
      await expect(openInput(url, { protocolOptions })).rejects.toThrow('one line of text');
      await expect(openOutput(url, { protocolOptions })).rejects.toThrow('one line of text');
    }
  }
  await (await openInput({ url: `${url} HTTP/1.1\r\nX-Added: 1\r\nRest:` })).close();
  expect(new Set(seen)).toEqual(new Set([undefined]));
});
