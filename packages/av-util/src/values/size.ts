import { INT32_MAX, invalidArgument } from '../errors/arguments.js';
import { didYouMean } from '../errors/suggest.js';

/** A picture's size in pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

// biome-ignore format: a table
export const NAMED_SIZES: Readonly<Record<string, string>> = {
  ntsc: '720x480', pal: '720x576', qntsc: '352x240', qpal: '352x288', sntsc: '640x480', spal: '768x576',
  film: '352x240', 'ntsc-film': '352x240',
  sqcif: '128x96', qcif: '176x144', cif: '352x288', '4cif': '704x576', '16cif': '1408x1152',
  qqvga: '160x120', hqvga: '240x160', qvga: '320x240', wqvga: '400x240', fwqvga: '432x240', hvga: '480x320',
  vga: '640x480', wvga: '852x480', svga: '800x600', cga: '320x200', ega: '640x350',
  xga: '1024x768', wxga: '1366x768', sxga: '1280x1024', wsxga: '1600x1024', uxga: '1600x1200', wuxga: '1920x1200',
  qxga: '2048x1536', woxga: '2560x1600', qsxga: '2560x2048', wqsxga: '3200x2048', wquxga: '3840x2400',
  hsxga: '5120x4096', whsxga: '6400x4096', whuxga: '7680x4800',
  nhd: '640x360', qhd: '960x540', wqhd: '2560x1440', hd480: '852x480', hd720: '1280x720', hd1080: '1920x1080',
  quadhd: '2560x1440', uhd2160: '3840x2160', uhd4320: '7680x4320',
  '2k': '2048x1080', '2kdci': '2048x1080', '2kflat': '1998x1080', '2kscope': '2048x858',
  '4k': '4096x2160', '4kdci': '4096x2160', '4kflat': '3996x2160', '4kscope': '4096x1716',
};

/** Reads `'1280x720'` or one of FFmpeg's names, such as `'hd720'`. `name` is the argument's name in an error. */
export function parseSize(size: string, name = 'size'): Size {
  const text = typeof size === 'string' ? size.trim().toLowerCase() : '';
  const match = /^(\d+)[^\d](\d+)$/.exec((Object.hasOwn(NAMED_SIZES, text) && NAMED_SIZES[text]) || text);
  const [width, height] = [Number(match?.[1]), Number(match?.[2])];
  if ([width, height].every((side) => side > 0 && side <= INT32_MAX)) return { width, height };
  const hint = didYouMean(text, Object.keys(NAMED_SIZES));
  throw invalidArgument(name, 'a size such as "1280x720" or "hd720"', size, hint);
}
