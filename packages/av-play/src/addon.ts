import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { createError, currentPlatform } from 'av-util/internal';

export interface NativePicture {
  kind: 'bgra' | 'bt601' | 'bt709' | 'jpeg';
  width: number;
  height: number;
  planes: Uint8Array[];
  strides: number[];
}

export interface ScreenEvent {
  window: number;
  kind: 'key' | 'click' | 'close' | 'redraw';
  key: string;
  x: number;
}

type Pair = [width: number, height: number];

export interface NativeScreen {
  id(): number;
  desktopSize(): Pair;
  sizes(): [window: Pair, pixels: Pair];
  show(width: number, height: number): void;
  setFullscreen(isOn: boolean): void;
  load(isOverlay: boolean, picture: NativePicture | undefined): void;
  draw(x: number, y: number, width: number, height: number): void;
  takeEvents(): ScreenEvent[];
  close(): void;
}

export interface NativeSpeaker {
  write(values: Float32Array): void;
  pending(): number;
  discard(seconds: number): void;
  setGain(gain: number): void;
  setPlaying(isPlaying: boolean): void;
  close(): void;
}

/** The classes of crates/av-sdl. */
export interface Addon {
  Screen: new (title: string) => NativeScreen;
  Speaker: new (rate: number, channels: number) => NativeSpeaker;
}

export function loadAddon(): Addon {
  const built = fileURLToPath(new URL('../addon/av-sdl.node', import.meta.url));
  const published = `av-play-${currentPlatform()}`;
  try {
    return createRequire(import.meta.url)(existsSync(built) ? built : `${published}/av-sdl.node`);
  } catch (cause) {
    const [reason] = (cause as Error).message.split('\n');
    throw createError(
      'unsupported',
      `av-play cannot load its addon: ${reason}. Install again with optional dependencies, which brings ${published}; ` +
        "in a checkout, install SDL2's headers and run `npm run setup`",
      { cause },
    );
  }
}
