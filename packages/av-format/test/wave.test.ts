import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { openInput } from 'av-format';
import { ffmpeg, ffprobe, tempFolder } from 'test-support';
import { expect, test } from 'vitest';

function chunk(name, bytes) {
  const size = Buffer.alloc(4);
  size.writeUInt32LE(bytes.length);
  return Buffer.concat([Buffer.from(name), size, bytes, Buffer.alloc(bytes.length % 2)]);
}

/** 16-bit stereo at 48 kHz. */
const FORMAT = chunk('fmt ', Buffer.from('0100020080bb000000ee020004001000', 'hex'));

function wave(...chunks) {
  const file = path.join(tempFolder(), 'sound.wav');
  writeFileSync(file, chunk('RIFF', Buffer.concat([Buffer.from('WAVE'), FORMAT, ...chunks])));
  return file;
}

async function encoded(format, ...codec) {
  const file = path.join(tempFolder(), 'sound');
  const noise = ['-f', 'lavfi', '-i', 'anoisesrc=d=4:a=0.1:seed=1', '-ac', '2', '-strict', '-2'];
  await ffmpeg([...noise, ...codec, '-f', format, file]);
  return readFileSync(file);
}

/** The codec, and how many packets FFmpeg searched for it. */
async function open(file) {
  let searched = 0;
  const onLog = ({ message }) => (searched += Number(message.startsWith('probing stream')));
  const input = await openInput(file, { logLevel: 'debug', onLog });
  const { codec } = input.streams[0];
  await input.close();
  return { codec, searched };
}

const SILENCE = Buffer.alloc(20_000);
const MP3 = ['mp3', '-b:a', '320k', '-write_xing', '0', '-id3v2_version', '0'];

test.each([
  ['dts', 'as it is', ['dts'], (bytes) => [bytes]],
  ['dts', 'with its bytes swapped', ['dts'], (bytes) => [bytes.swap16()]],
  ['dts', 'after silence', ['dts'], (bytes) => [Buffer.concat([SILENCE, bytes])]],
  ['dts', 'in a second chunk', ['dts'], (bytes) => [Buffer.alloc(700_000), bytes]],
  ['ac3', 'as it is', ['ac3', '-b:a', '640k'], (bytes) => [bytes]],
  ['eac3', 'with its bytes swapped', ['eac3', '-b:a', '640k'], (bytes) => [bytes.swap16()]],
  ['mp3', 'as it is', MP3, (bytes) => [bytes]],
  ['mp3', 'after silence', MP3, (bytes) => [Buffer.concat([SILENCE, bytes])]],
  ['mp3', 'after a tag', ['mp3', '-b:a', '320k'], (bytes) => [bytes]],
  ['aac', 'after silence', ['adts'], (bytes) => [Buffer.concat([SILENCE, bytes])]],
  ['aac', 'as it is', ['adts', '-b:a', '500k'], (bytes) => [bytes]],
  ['aac_latm', 'as it is', ['latm', '-b:a', '500k'], (bytes) => [bytes]],
])('%s that is labelled as PCM, %s, is taken as ffprobe takes it', async (codec, how, format, arrange) => {
  const file = wave(...arrange(await encoded(...format)).map((bytes) => chunk('data', bytes)));
  const [stream] = (await ffprobe(file, ['-show_streams'])).streams;
  if (how === 'as it is') expect(stream.codec_name).toBe(codec);
  for (const source of [file, { url: file }]) expect((await open(source)).codec).toBe(stream.codec_name);
});

test('plain sound is not searched at length, though it fades in and has tags at its end', async () => {
  // Read across their samples, these are the start of an MP3 frame and DTS's sync word.
  const quiet = Buffer.from('fffffeff00ff1f00e8ff0000', 'hex');
  const sound = Buffer.concat([SILENCE, quiet, await encoded('s16le')]);
  const file = wave(chunk('JUNK', Buffer.alloc(3)), chunk('data', sound), chunk('LIST', Buffer.from('INFO')));
  expect(await open(file)).toEqual({ codec: 'pcm_s16le', searched: 1 });
  expect(await open({ url: file })).toEqual({ codec: 'pcm_s16le', searched: 1 });
});
