import { MICROSECONDS, parseMicroseconds, type Rational, type Size, type Time, type VideoFrame } from 'av-util';
import {
  callNative,
  createError,
  expectBoolean,
  expectInteger,
  expectKeys,
  expectString,
  invalidArgument,
  type NativeSubtitle,
  native,
  toBytes,
  wrapFrame,
} from 'av-util/internal';
import { DEFAULT_HEADER, escapeText, markupOf, plainText, toDialogue } from './ass.js';

/** A picture of up to 256 colours, placed on the subtitle's canvas. */
export interface SubtitleBitmap {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** The palette entry of each pixel, row after row. */
  readonly indices: Uint8Array;
  /** Four bytes for each colour: red, green, blue and alpha. */
  readonly palette: Uint8Array;
}

/** Give one of `text`, `markup` and `bitmaps`. With none, the subtitle clears the screen. */
export interface SubtitleInit {
  start: Time;
  end?: Time | undefined;
  /** Shown exactly as it is. */
  text?: string | undefined;
  /** Text with ASS override tags, such as `{\i1}`. */
  markup?: string | undefined;
  /** The part of an ASS file that defines the styles. An encoder takes it from its first subtitle. */
  header?: string | undefined;
  bitmaps?: readonly SubtitleBitmap[] | undefined;
  /** The size of the picture that bitmaps are placed on. */
  canvas?: Size | undefined;
  isForced?: boolean | undefined;
}

const INIT_KEYS = ['start', 'end', 'text', 'markup', 'header', 'bitmaps', 'canvas', 'isForced'];
const MAX_SIDE = 0xffff;

function toBitmap(bitmap: SubtitleBitmap): SubtitleBitmap {
  expectKeys('bitmap', bitmap, ['x', 'y', 'width', 'height', 'indices', 'palette']);
  const [x, y] = [expectInteger('x', bitmap.x, 0, MAX_SIDE), expectInteger('y', bitmap.y, 0, MAX_SIDE)];
  const width = expectInteger('width', bitmap.width, 1, MAX_SIDE);
  const height = expectInteger('height', bitmap.height, 1, MAX_SIDE);
  const [indices, palette] = [toBytes('indices', bitmap.indices).slice(), toBytes('palette', bitmap.palette).slice()];
  if (indices.length !== width * height) throw invalidArgument('indices', `${width * height} bytes`, indices.length);
  if (palette.length % 4 !== 0 || palette.length === 0 || palette.length > 1024) {
    throw invalidArgument('palette', 'four bytes for each of 1 to 256 colours', palette.length);
  }
  const outside = indices.find((index) => index >= palette.length / 4);
  if (outside !== undefined) throw invalidArgument('indices', `entries below ${palette.length / 4}`, outside);
  return { x, y, width, height, indices, palette };
}

export let wrapSubtitle: (subtitle: NativeSubtitle) => Subtitle;

/** What Rust takes, for an encoder of that coding format. */
export let unwrapSubtitle: (subtitle: Subtitle, codec: string) => NativeSubtitle;

/** Matroska wants ASS lines numbered in the order of reading, and players drop a line whose number they have seen. */
let nextReadOrder = 0;

/** One text or bitmap subtitle. It is plain data that never changes, and needs no closing. */
export class Subtitle {
  readonly type = 'subtitle';
  /** When it appears, in ticks of `timeBase`. */
  readonly pts: bigint | undefined;
  /** Without one, it stays until the next subtitle. */
  readonly duration: bigint | undefined;
  readonly timeBase: Rational = MICROSECONDS;
  /** The words alone; empty for bitmaps. */
  readonly text: string;
  /** The text with its ASS override tags. */
  readonly markup: string;
  readonly bitmaps: readonly SubtitleBitmap[];
  readonly canvas: Size | undefined;
  readonly isForced: boolean;
  readonly #native: NativeSubtitle;
  /** Set for a user's plain text, which each format escapes in its own way. */
  readonly #plainOrder: number | undefined;

  static {
    wrapSubtitle = (subtitle) => new Subtitle(subtitle);
    unwrapSubtitle = (subtitle, codec) => {
      const order = subtitle.#plainOrder;
      const lines =
        order === undefined ? subtitle.#native.lines : [toDialogue(escapeText(subtitle.text, codec), order)];
      return { ...subtitle.#native, lines, header: subtitle.header };
    };
  }

  private constructor(subtitle: NativeSubtitle, plain?: { text: string; order: number }) {
    if (!Array.isArray(subtitle?.lines)) throw createError('invalid-argument', 'Make a Subtitle with Subtitle.from()');
    const { start, duration, lines, width, height } = subtitle;
    this.#native = subtitle;
    this.#plainOrder = plain?.order;
    this.pts = start === undefined ? undefined : BigInt(start);
    this.duration = duration === undefined ? undefined : BigInt(duration);
    this.markup = lines.map(markupOf).join('\\N');
    this.text = plain?.text ?? plainText(this.markup);
    this.bitmaps = Object.freeze(subtitle.bitmaps.map((bitmap) => Object.freeze(bitmap)));
    this.canvas = width > 0 && height > 0 ? { width, height } : undefined;
    this.isForced = subtitle.isForced;
    Object.freeze(this);
  }

  static from(init: SubtitleInit): Subtitle {
    const { end, text, markup, header = '', bitmaps, canvas, isForced = false } = expectKeys('init', init, INIT_KEYS);
    if ([text, markup, bitmaps].filter((content) => content !== undefined).length > 1) {
      throw createError('invalid-argument', 'A subtitle has only one of text, markup and bitmaps');
    }
    if (bitmaps !== undefined && !Array.isArray(bitmaps)) throw invalidArgument('bitmaps', 'an array', bitmaps);
    const start = Number(parseMicroseconds(init.start, 'start'));
    const duration = end === undefined ? undefined : Number(parseMicroseconds(end, 'end')) - start;
    if (duration !== undefined && duration < 0) throw invalidArgument('end', 'a time that is not before start', end);
    const styled = text === undefined ? markup : escapeText(expectString('text', text), 'ass');
    const order = nextReadOrder++ % 2 ** 31;
    const subtitle = {
      start,
      duration,
      width: canvas ? expectInteger('canvas.width', canvas.width, 1, MAX_SIDE) : 0,
      height: canvas ? expectInteger('canvas.height', canvas.height, 1, MAX_SIDE) : 0,
      header: expectString('header', header),
      lines: styled === undefined ? [] : [toDialogue(expectString('markup', styled), order)],
      bitmaps: Array.from(bitmaps ?? [], toBitmap),
      isForced: expectBoolean('isForced', isForced),
    };
    return new Subtitle(subtitle, text === undefined ? undefined : { text, order });
  }

  /** When it appears, in seconds. */
  get start(): number | undefined {
    return this.pts === undefined ? undefined : Number(this.pts) / 1e6;
  }

  /** When it disappears, in seconds. */
  get end(): number | undefined {
    return this.pts === undefined || this.duration === undefined ? undefined : Number(this.pts + this.duration) / 1e6;
  }

  /** The part of an ASS file that defines the styles which `markup` builds on. */
  get header(): string {
    return this.#native.header || DEFAULT_HEADER;
  }

  /** The bitmaps on a transparent `bgra` picture, by default of the canvas's size, for the `overlay` filter. */
  render(size: Size | undefined = this.canvas): VideoFrame {
    const [width, height] = [expectInteger('width', size?.width, 1), expectInteger('height', size?.height, 1)];
    const frame = wrapFrame(callNative(() => native().renderSubtitle(this.#native, width, height))) as VideoFrame;
    frame.timeBase = this.timeBase;
    frame.pts = this.pts;
    frame.duration = this.duration ?? 0n;
    return frame;
  }
}
