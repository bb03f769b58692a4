// What the disc and tape formats of `-target` demand.

import type { StreamDescription } from 'av-convert/internal';
import { type Setting, usageError } from '../../common/setting.js';
import { toSetting } from './parse.js';

const NORMS = {
  pal: { r: '25', lines: 576, g: 15 },
  ntsc: { r: '30000/1001', lines: 480, g: 18 },
  film: { r: '24000/1001', lines: 480, g: 18 },
};
type Norm = keyof typeof NORMS;

function optionsOf(type: string, norm: Norm): Record<string, string | number> | undefined {
  const { r, lines, g } = NORMS[norm];
  const mpeg2 = { 'c:v': 'mpeg2video', r, g, pix_fmt: 'yuv420p', 'minrate:v': 0, 'bufsize:v': 1835008 };
  const tape = { f: 'dv', s: `720x${lines}`, r, ar: 48000, ac: 2 };
  // biome-ignore format: a table
  switch (type) {
    case 'vcd':
      return {
        f: 'vcd', 'c:v': 'mpeg1video', s: `352x${lines / 2}`, r, g,
        'b:v': 1150000, 'maxrate:v': 1150000, 'minrate:v': 1150000, 'bufsize:v': 327680,
        'c:a': 'mp2', 'b:a': 224000, ar: 44100, ac: 2, packetsize: 2324, muxrate: 1411200, muxpreload: 0.44,
      };
    case 'svcd':
      return {
        ...mpeg2, f: 'svcd', s: `480x${lines}`, 'b:v': 2040000, 'maxrate:v': 2516000, scan_offset: 1,
        'c:a': 'mp2', 'b:a': 224000, ar: 44100, packetsize: 2324,
      };
    case 'dvd':
      return {
        ...mpeg2, f: 'dvd', s: `720x${lines}`, 'b:v': 6000000, 'maxrate:v': 9000000,
        'c:a': 'ac3', 'b:a': 448000, ar: 48000, packetsize: 2048, muxrate: 10080000,
      };
    case 'dv':
      return { ...tape, pix_fmt: norm === 'pal' ? 'yuv420p' : 'yuv411p' };
    case 'dv50':
      return { ...tape, pix_fmt: 'yuv422p' };
    default:
      return undefined;
  }
}

function guessNorm(streams: readonly StreamDescription[]): Norm | undefined {
  const rates = streams.flatMap(({ type, frameRate }) => (type === 'video' && frameRate ? [frameRate] : []));
  const norms: Partial<Record<number, Norm>> = { 25000: 'pal', 29970: 'ntsc', 23976: 'ntsc' };
  return rates.map(([num, den]) => norms[Math.floor((num * 1000) / den)]).find(Boolean);
}

/** The options that a `-target` stands for. Without a prefix, the norm follows the inputs' frame rate. */
export function expandTarget(setting: Setting, inputStreams: readonly StreamDescription[]): Setting[] {
  const [, prefix, type = ''] = /^(?:(pal|ntsc|film)-)?(.*)$/s.exec(setting.value) ?? [];
  const norm = (prefix as Norm | undefined) ?? guessNorm(inputStreams);
  const options = optionsOf(type, norm ?? 'pal');
  if (!options) throw setting.invalid('vcd, svcd, dvd, dv or dv50, which may follow pal-, ntsc- or film-');
  if (!norm)
    throw usageError(`The inputs' frame rate is neither PAL's nor NTSC's; use -target pal-${type} or ntsc-${type}`);
  return Object.entries(options).map(([option, value]) => {
    const implied = toSetting(option, String(value), `-${option} of -target`);
    // The user did not type it, so it is no news if it has no effect.
    implied.isRead = true;
    return implied;
  });
}
