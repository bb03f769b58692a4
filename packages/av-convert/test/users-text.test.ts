import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { convert, packageMedia, probe, spriteSheet } from 'av-convert';
import { ffmpeg, fixture, tempFolder } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';

test('a language adds nothing to a playlist or a manifest', async () => {
  const [folder, language] = [tempFolder(), 'a"><Added/> name:Added\n#Added'];
  await ffmpeg([
    '-i',
    await fixture('beep.wav'),
    '-t',
    '0.5',
    '-metadata:s',
    `language=${language}`,
    `${folder}/in.mka`,
  ]);
  expect((await probe(`${folder}/in.mka`)).audio.language).toBe(language);
  await convert(`${folder}/in.mka`, `${folder}/out.mpd`, { audio: { codec: 'aac' } });
  await packageMedia(`${folder}/in.mka`, `${folder}/hls`);
  await packageMedia(`${folder}/in.mka`, `${folder}/both`, { hls: true, dash: true });
  for (const name of ['out.mpd', 'hls/master.m3u8', 'both/master.m3u8', 'both/manifest.mpd'])
    expect(readFileSync(`${folder}/${name}`, 'utf8')).not.toContain('Added');
});

test("a sprite's cue names its sheet, whatever that is called", async () => {
  const folder = tempFolder();
  await spriteSheet(await fixture('id.mp4'), folder, { name: 'a --> <b> #1 & 5%', every: 10 });
  const lines = readFileSync(`${folder}/${readdirSync(folder).find((name) => name.endsWith('.vtt'))}`, 'utf8')
    .trim()
    .split('\n');
  expect(lines).toHaveLength(4);
  expect(readFileSync(new URL(lines[3], pathToFileURL(`${folder}/`)))[0]).toBe(0xff);
});

test("a job's headers are values", async () => {
  const [seen, bytes] = [new Set(), readFileSync(await fixture('beep.mp3'))];
  const server = createServer(({ headers }, response) => {
    seen.add(headers.token);
    response.end(bytes);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const url = new URL(`http://127.0.0.1:${server.address().port}/a.mp3`);
  const send = (token) => probe(url, { input: { options: { headers: { token } } } });
  await send('a=b: c');
  await expect(send('a\r\nOther: b')).rejects.toThrow('one line of text');
  expect([...seen]).toEqual(['a=b: c']);
});
