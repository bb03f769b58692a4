import { type Filter, filter } from 'av-filter';
import { type ColorProperties, getPixelFormat, type VideoFrame } from 'av-util';
import { colorFromNative, type StreamDescription } from 'av-util/internal';
import type { Report } from '../result.js';
import { hdrOf, type Shape, uprightShape } from '../streams.js';
import { type Geometry, geometryFilters } from './geometry.js';

/** Pictures as they enter the filters, upright. */
export interface Picture extends Shape {
  format: string;
  color: ColorProperties;
}

export interface PictureTarget {
  geometry: Geometry;
  format: string;
  toneMap: boolean;
  /** By default the source's. Some codecs cannot say which they use. */
  matrix?: string | undefined;
  keepsRange?: boolean | undefined;
}

/** The brightness, in nits, of white paper in HDR. It becomes about white in SDR. */
const REFERENCE_WHITE = 203;
const HLG_PEAK = 1000;

/** The names that `scale` has for FFmpeg's matrices. */
// biome-ignore format: a table
const SCALER_MATRICES: Record<string, string> = {
  bt709: 'bt709', bt470bg: 'bt601', smpte170m: 'bt601', fcc: 'fcc', smpte240m: 'smpte240m', bt2020nc: 'bt2020',
  bt2020c: 'bt2020',
};

export function pictureOf(stream: StreamDescription): Picture {
  return { ...uprightShape(stream), format: stream.pixelFormat ?? 'yuv420p', color: colorFromNative(stream.color) };
}

export function pictureOfFrame({ width, height, sampleAspectRatio, format, color }: VideoFrame): Picture {
  return { width, height, pixelAspect: sampleAspectRatio?.toNumber() || 1, format, color };
}

export function traitsOf(format: string) {
  const { flags, components, log2ChromaWidth, log2ChromaHeight } = getPixelFormat(format);
  const isRgb = flags.includes('rgb') || flags.includes('palette');
  return {
    isRgb,
    isYuv: !isRgb && components.length >= 3,
    hasAlpha: flags.includes('alpha'),
    depth: components[0]?.depth ?? 8,
    /** 0 for 4:4:4, 1 for 4:2:2 and 2 for 4:2:0. */
    subsampling: log2ChromaWidth + log2ChromaHeight,
    step: 2 ** Math.max(log2ChromaWidth, log2ChromaHeight),
  };
}

/** The guess that players make for untagged video. */
export function usualMatrix({ width, height }: Shape): string {
  return Math.max(width, height) >= 1280 || Math.min(width, height) > 576 ? 'bt709' : 'smpte170m';
}

export function matrixOf(picture: Picture): string {
  const { color, format } = picture;
  if (color.space && color.space in SCALER_MATRICES) return color.space;
  return hdrOf(color.transfer) ? 'bt2020nc' : format.startsWith('yuvj') ? 'smpte170m' : usualMatrix(picture);
}

/** The filters that give pictures the target's size, pixel format and colours, and tags that agree with them. */
export function pictureFilters(source: Picture, target: PictureTarget): Filter[] {
  const [from, to] = [traitsOf(source.format), traitsOf(target.format)];
  const { before, size, after } = geometryFilters(target.geometry, source, to.step);
  const sourceRange = source.color.range ?? (source.format.startsWith('yuvj') || !from.isYuv ? 'pc' : 'tv');
  const isFull = target.format.startsWith('yuvj') || (target.keepsRange && from.isYuv && sourceRange === 'pc');
  const range = isFull ? 'pc' : 'tv';
  const isBt709 = target.toneMap || !from.isYuv;
  const matrix = target.matrix ?? (isBt709 ? 'bt709' : matrixOf(source));
  const filters = [...before];
  if (from.hasAlpha && !to.hasAlpha) {
    // What lies under transparent pixels is often rubbish, so they are made black.
    filters.push(
      filter('format', { pix_fmts: from.isRgb ? 'gbrap' : 'yuva444p' }),
      filter('premultiply', { inplace: true }),
    );
  }
  if (target.toneMap) filters.push(filter('scale', size), ...toneMapFilters(source, sourceRange));
  const reading = from.isYuv &&
    !target.toneMap && { in_color_matrix: SCALER_MATRICES[matrixOf(source)], in_range: sourceRange };
  const writing = to.isYuv && { out_color_matrix: SCALER_MATRICES[matrix], out_range: range };
  const crossesFamilies = from.isRgb !== to.isRgb || target.toneMap || (to.isYuv && matrix !== matrixOf(source));
  filters.push(
    filter('scale' as string, {
      ...(!target.toneMap && size),
      ...reading,
      ...writing,
      flags: crossesFamilies ? 'bicubic+accurate_rnd+full_chroma_int' : 'bicubic',
    }),
    filter('format', { pix_fmts: target.format }),
  );
  const untagged = !from.isYuv || matrixOf(source) === 'bt709' ? 'bt709' : undefined;
  const tags = {
    ...(to.isYuv && { colorspace: matrix, range }),
    // Where the source states them, they pass through by themselves.
    color_primaries: target.toneMap ? 'bt709' : source.color.primaries || !to.isYuv ? undefined : untagged,
    color_trc: target.toneMap ? 'bt709' : source.color.transfer || !to.isYuv ? undefined : untagged,
  };
  // Bars cannot be drawn in every format or at odd sizes, and such a stream hardly changes its shape.
  const { mode, width, height } = target.geometry;
  const keepsAll = mode === 'keep' && (target.format !== 'yuv420p' || width % 2 === 1 || height % 2 === 1);
  const fitting = keepsAll ? [] : after;
  return [...filters, filter('setparams' as string, tags), ...fitting, filter('format', { pix_fmts: target.format })];
}

/** From HDR to BT.709, ending in planar RGB. */
function toneMapFilters({ color }: Picture, range: string): Filter[] {
  const zscale = (options: Record<string, string | number>) => filter('zscale' as string, options);
  const stated = {
    tin: color.transfer ?? '',
    pin: color.primaries ?? 'bt2020',
    min: color.space ?? 'bt2020nc',
    rin: range,
  };
  return [
    filter('format', { pix_fmts: 'yuv444p10le' }),
    zscale({ ...stated, t: 'linear', p: 'bt709', m: 'gbr', r: 'pc', npl: REFERENCE_WHITE }),
    filter('format', { pix_fmts: 'gbrpf32le' }),
    filter('tonemap', {
      tonemap: 'mobius',
      desat: 0,
      peak: hdrOf(color.transfer) === 'hlg' ? HLG_PEAK / REFERENCE_WHITE : 0,
    }),
    zscale({ t: 'bt709' }),
    filter('format', { pix_fmts: 'gbrp16le' }),
    // Light levels describe the HDR picture, and an encoder would pass them on.
    ...['MASTERING_DISPLAY_METADATA', 'CONTENT_LIGHT_LEVEL', 'DYNAMIC_HDR_PLUS'].map((type) =>
      filter('sidedata' as string, { mode: 'delete', type }),
    ),
  ];
}

export function deinterlaceFilter(): Filter {
  return filter('bwdif', { mode: 'send_frame' });
}

/** Notes what `pictureFilters` changes that nobody asked for. */
export function notePictureChanges(
  report: Report,
  stream: number,
  source: Picture,
  target: PictureTarget,
  input = 0,
): void {
  const place = { input, stream };
  const { wanted, width, height } = target.geometry;
  if (wanted) {
    report.note(
      'changed',
      'size-adjusted',
      `The codec cannot take ${wanted.join('x')}, so the size is ${width}x${height}.`,
      place,
    );
  }
  if (target.toneMap) report.note('changed', 'tone-mapped', 'HDR is tone-mapped to BT.709.', place);
  if (traitsOf(source.format).hasAlpha && !traitsOf(target.format).hasAlpha) {
    report.note('lost', 'alpha-lost', 'Whatever is transparent becomes black.', place);
  }
}
