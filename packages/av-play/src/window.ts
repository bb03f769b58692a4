import type { Size, VideoFrame } from 'av-util';
import type { Addon, NativeScreen, ScreenEvent } from './addon.js';
import type { WindowOptions } from './options.js';
import { toNativePicture } from './picture.js';

/** SDL has one queue of events, so whichever window asks sorts them for all. */
const inboxes = new Map<number, ScreenEvent[]>();

function fit({ width, height }: Size, [maxWidth, maxHeight]: readonly [number, number]): [number, number] {
  const scale = Math.min(maxWidth / width, maxHeight / height);
  return [Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale))];
}

/** Shows one picture, in its true proportions, with subtitles over it. */
export class Window {
  /** The size at which the picture is meant to be seen. */
  shape: Size | undefined;
  readonly #screen: NativeScreen;
  readonly #id: number;
  readonly #options: WindowOptions;
  #isFullscreen: boolean;

  constructor({ Screen }: Addon, options: WindowOptions) {
    this.#screen = new Screen(options.title ?? 'av-play');
    this.#id = this.#screen.id();
    this.#options = options;
    this.#isFullscreen = options.fullscreen ?? false;
    inboxes.set(this.#id, []);
  }

  get width(): number {
    return this.#screen.sizes()[0][0];
  }

  get isFullscreen(): boolean {
    return this.#isFullscreen;
  }

  set isFullscreen(isOn: boolean) {
    this.#isFullscreen = isOn;
    if (this.shape) this.#screen.setFullscreen(isOn);
  }

  /** Opens the window, unless it is open. */
  reveal(shape: Size): void {
    if (this.shape) return;
    this.shape = shape;
    const { width, height } = this.#options;
    const [desktopWidth, desktopHeight] = this.#screen.desktopSize();
    const [fittedWidth, fittedHeight] =
      width || height
        ? fit(shape, [width ?? Number.POSITIVE_INFINITY, height ?? Number.POSITIVE_INFINITY])
        : fit(shape, [Math.min(shape.width, desktopWidth), Math.min(shape.height, desktopHeight)]);
    this.#screen.show(width ?? fittedWidth, height ?? fittedHeight);
    if (this.#isFullscreen) this.#screen.setFullscreen(true);
  }

  /** Without a frame, the window goes black. */
  show(frame: VideoFrame | undefined): void {
    if (frame) {
      const shape = { width: frame.width * (frame.sampleAspectRatio?.toNumber() || 1), height: frame.height };
      this.reveal(shape);
      this.shape = shape;
    }
    this.#screen.load(false, frame && toNativePicture(frame));
    this.draw();
  }

  overlay(frame: VideoFrame | undefined): void {
    this.#screen.load(true, frame && toNativePicture(frame));
    this.draw();
  }

  /** The picture's place in the window, in pixels. */
  get area(): { x: number; y: number } & Size {
    const [, pixels] = this.#screen.sizes();
    const [width, height] = this.shape ? fit(this.shape, pixels) : pixels;
    return { x: (pixels[0] - width) >> 1, y: (pixels[1] - height) >> 1, width, height };
  }

  draw(): void {
    const { x, y, width, height } = this.area;
    this.#screen.draw(x, y, width, height);
  }

  takeEvents(): ScreenEvent[] {
    for (const event of this.#screen.takeEvents()) {
      for (const [id, inbox] of inboxes) if (event.window === id || event.window === 0) inbox.push(event);
    }
    return inboxes.get(this.#id)?.splice(0) ?? [];
  }

  close(): void {
    inboxes.delete(this.#id);
    this.#screen.close();
  }
}
