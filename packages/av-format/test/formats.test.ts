import {
  getInputFormat,
  getOutputFormat,
  guessOutputFormat,
  listDevices,
  listInputFormats,
  listOutputFormats,
  listProtocols,
} from 'av-format';
import { ffmpeg } from 'test-support';
import { expect, test } from 'vitest';

test.each([
  ['-demuxers', listInputFormats],
  ['-muxers', listOutputFormats],
])('lists the formats of ffmpeg %s', async (flag, list) => {
  const table = (await ffmpeg([flag])).toString().split(/^ -+$/m)[1];
  const names = [...table.matchAll(/^ [D ][E ][d ]? +(\S+)/gm)].map((match) => match[1]);
  expect(new Set(list().map(({ name }) => name))).toEqual(new Set(names));
});

test('finds a format by name, extension or file name', () => {
  expect(getInputFormat('mp4').name).toContain('mov,');
  expect(getInputFormat('mkv').name).toBe('matroska,webm');
  expect(getOutputFormat('ts').name).toBe('mpegts');
  expect(guessOutputFormat('HOLIDAY.MP4').name).toBe('mp4');
  expect(guessOutputFormat('notes.xyz')).toBeUndefined();
  expect(() => getOutputFormat('matroksa')).toThrow('Did you mean "matroska"?');
});

test('describes flags, codecs and options', () => {
  const mp4 = getOutputFormat('mp4');
  expect(mp4.flags).toContain('globalHeader');
  expect(mp4.defaultCodecs().audio).toBe('aac');
  expect(getOutputFormat('image2').defaultCodecs('a.png').video).toBe('png');
  expect(mp4.supportedCodecs()).toContain('hevc');
  expect([mp4.supports('h264'), mp4.supports('theora')]).toEqual([true, false]);
  expect(mp4.options().map(({ name }) => name)).toEqual(expect.arrayContaining(['movflags', 'fflags']));
});

test('lists protocols and devices', async () => {
  const http = listProtocols().find(({ name }) => name === 'http');
  expect(http).toMatchObject({ canRead: true, canWrite: true });
  expect(http.options().map(({ name }) => name)).toContain('user_agent');
  const lavfi = listDevices('input').find(({ name }) => name === 'lavfi');
  await expect(lavfi.endpoints()).rejects.toMatchObject({ code: 'unsupported' });
});
