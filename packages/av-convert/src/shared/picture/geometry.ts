import { type Filter, filter } from 'av-filter';
import { parseColor } from 'av-util';
import { expectBoolean, expectInteger, expectOneOf } from 'av-util/internal';
import type { Shape } from '../streams.js';

const RESIZE_MODES = ['fit', 'crop', 'pad', 'stretch'] as const;
const LONGEST_SIDE = 32_768;

/** Sizes are those of the upright picture. */
export interface SizeSettings {
  /** Given only one side, the other keeps the proportions. */
  width?: number | undefined;
  height?: number | undefined;
  /**
   * What to do where both sides are given and the proportions differ. `fit`, the default, makes one side shorter; `crop`
   * cuts off what sticks out; `pad` adds bars; `stretch` distorts.
   */
  resize?: (typeof RESIZE_MODES)[number] | undefined;
  /** The colour of the bars, such as `white` or `#202020`. The default is black. */
  background?: string | undefined;
  /** With `false`, a picture that is smaller than asked keeps its size. */
  upscale?: boolean | undefined;
}

export const SIZE_KEYS = ['width', 'height', 'resize', 'background', 'upscale'];

/** What the codec or the use demands. */
export interface SizeLimits {
  /** Each side must be a multiple of this. */
  step: number;
  squarePixels: boolean;
}

export interface Geometry extends Shape {
  /** `trim` shaves off a row or column; the others scale. */
  mode: 'keep' | 'trim' | 'crop' | 'pad' | 'stretch';
  background: string;
  /** The size that was asked for or implied, where the codec made it another. */
  wanted?: [width: number, height: number] | undefined;
}

export function planGeometry(source: Shape, settings: SizeSettings, { step, squarePixels }: SizeLimits): Geometry {
  const side = (name: 'width' | 'height') =>
    settings[name] === undefined ? undefined : expectInteger(name, settings[name], 1, LONGEST_SIDE);
  const [width, height] = [side('width'), side('height')];
  const resize = expectOneOf('resize', settings.resize ?? 'fit', RESIZE_MODES);
  const { background = 'black', upscale = true } = settings;
  parseColor(background);
  const down = (length: number) => Math.max(step, Math.floor(length / step) * step);
  const near = (length: number) => Math.max(step, Math.round(length / step) * step);
  const differing = (w: number, h: number, to: Omit<Shape, 'pixelAspect'>): Geometry['wanted'] =>
    w === to.width && h === to.height ? undefined : [w, h];
  const shownWidth = source.width * source.pixelAspect;
  const scale = Math.min((width ?? Infinity) / shownWidth, (height ?? Infinity) / source.height);
  const isBox = width !== undefined && height !== undefined && resize !== 'fit';
  const keepsSize = scale === Infinity || (!expectBoolean('upscale', upscale) && scale > 1 && !isBox);

  if (keepsSize && (!squarePixels || source.pixelAspect === 1)) {
    const size = { width: down(source.width), height: down(source.height) };
    const wanted = differing(source.width, source.height, size);
    const isTiny = size.width > source.width || size.height > source.height;
    return { ...source, ...size, background, wanted, mode: isTiny ? 'stretch' : wanted ? 'trim' : 'keep' };
  }
  if (isBox) {
    const growth = Math.max(width / shownWidth, height / source.height);
    const shrink = upscale ? 1 : Math.max(1, resize === 'pad' ? scale : growth);
    const size = { width: down(width / shrink), height: down(height / shrink) };
    return {
      ...size,
      pixelAspect: 1,
      background,
      mode: resize,
      wanted: shrink === 1 ? differing(width, height, size) : undefined,
    };
  }
  const factor = keepsSize ? 1 : scale;
  const fitted = (length: number, most = Infinity) => Math.min(near(length * factor), down(most));
  const size = { width: fitted(shownWidth, width), height: fitted(source.height, height) };
  const [exactWidth, exactHeight] = [Math.round(shownWidth * factor), Math.round(source.height * factor)];
  const wasOverruled =
    (exactWidth === width && size.width !== width) || (exactHeight === height && size.height !== height);
  const isSame = size.width === source.width && size.height === source.height && source.pixelAspect === 1;
  return {
    ...size,
    pixelAspect: 1,
    background,
    mode: isSame ? 'keep' : 'pad',
    wanted: wasOverruled ? [exactWidth, exactHeight] : undefined,
  };
}

/**
 * The options of `scale`, and the filters around it. They hold for pictures of any shape, so a stream whose shape
 * changes midway gets bars instead of being distorted.
 */
export function geometryFilters(
  geometry: Geometry,
  source: Shape,
  step: number,
): { before: Filter[]; size: { w: string; h: string }; after: Filter[] } {
  const { width, height, pixelAspect, mode, background } = geometry;
  const aspect = (width * pixelAspect) / height;
  const before: Filter[] = [];
  if (mode === 'trim') before.push(filter('crop', { w: `iw-mod(iw,${step})`, h: `ih-mod(ih,${step})`, x: 0, y: 0 }));
  if (mode === 'crop')
    before.push(filter('crop', { w: `min(iw,ceil(ih*${aspect}/sar))`, h: `min(ih,ceil(iw*sar/${aspect}))` }));
  const square = filter('setsar', { sar: String(pixelAspect), max: 65_535 });
  if (mode === 'crop' || mode === 'stretch')
    return { before, size: { w: `${width}`, h: `${height}` }, after: [square] };
  // Rounding the size leaves the proportions a little off, which is no reason for a bar.
  const fitted = (length: number, exact: string) =>
    `if(gt(${exact},${length - step}),${length},max(${step},round(${exact}/${step})*${step}))`;
  const isOwnShape = `lt(abs(dar/${(source.width * source.pixelAspect) / source.height}-1),0.001)`;
  const hasBars =
    Math.abs((height * source.width * source.pixelAspect) / source.height / pixelAspect - width) >
    step * Math.max(1, aspect);
  const orFull = (length: number, expression: string) =>
    hasBars ? expression : `if(${isOwnShape},${length},${expression})`;
  const size = {
    w: orFull(width, fitted(width, `${height / pixelAspect}*dar`)),
    h: orFull(height, fitted(height, `${width * pixelAspect}/dar`)),
  };
  return { before, size, after: [filter('pad', { w: width, h: height, x: -1, y: -1, color: background }), square] };
}
