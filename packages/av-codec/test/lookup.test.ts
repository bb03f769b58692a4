import {
  findEncoder,
  getBitstreamFilter,
  getDecoder,
  getEncoder,
  listBitstreamFilters,
  listCodecs,
  listCommonCodecOptions,
  listDecoders,
  listEncoders,
} from 'av-codec';
import { ffmpeg } from 'test-support';
import { expect, test } from 'vitest';

const names = (list) => list.map(({ name }) => name).sort();

test.each([
  ['-encoders', listEncoders],
  ['-decoders', listDecoders],
])('the list is that of ffmpeg %s', async (option, list) => {
  const rows = String(await ffmpeg([option]))
    .split('------\n')[1]
    .trim()
    .split('\n');
  expect(names(list())).toEqual(rows.map((row) => row.trim().split(/\s+/)[1]).sort());
});

test('a coder tells what it accepts', () => {
  expect(getEncoder('mp3')).toMatchObject({
    name: 'libmp3lame',
    codec: 'mp3',
    type: 'audio',
    channelLayouts: ['mono', 'stereo'],
  });
  expect(getEncoder('libopus').sampleRates).toContain(48_000);
  expect(getEncoder('mpeg1video').frameRates.map(String)).toContain('30000/1001');
  expect(getEncoder('libx264').pixelFormats).toContain('yuv420p');
  expect(getDecoder('h264').profiles).toContain('High');
  expect(getDecoder('h264').capabilities).toContain('frameThreads');
  expect(findEncoder('nothing')).toBeUndefined();
});

test('options come with help, ranges and named values', () => {
  const application = getEncoder('libopus').options.find(({ name }) => name === 'application');
  expect(application).toMatchObject({ type: 'int', min: 2048, max: 2051, default: '2049' });
  expect(names(application.constants)).toEqual(['audio', 'lowdelay', 'voip']);
  expect(listCommonCodecOptions().find(({ name }) => name === 'g').flags).toEqual(['encoding', 'video']);
});

test('coding formats and bitstream filters', () => {
  const h264 = listCodecs().find(({ name }) => name === 'h264');
  expect([h264.encoders[0], h264.decoders[0]]).toEqual(['libx264', 'h264']);
  expect(names(listBitstreamFilters())).toContain('aac_adtstoasc');
  expect(getBitstreamFilter('h264_metadata').codecs).toEqual(['h264']);
});
