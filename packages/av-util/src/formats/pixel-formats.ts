import { native } from 'av-native';
import { expectString, unknownName } from '../errors/arguments.js';

/** A pixel format by FFmpeg's name. The common ones are spelled out for completion; any other works too. */
// biome-ignore format: a table
export type PixelFormat =
  | 'rgb24' | 'bgr24' | 'rgba' | 'bgra' | 'argb' | 'abgr' | 'rgb48le' | 'rgba64le' | 'gbrp' | 'gbrpf32le' | 'pal8'
  | 'gray' | 'gray16le' | 'grayf32le' | 'nv12' | 'p010le' | 'yuv420p' | 'yuv422p' | 'yuv444p' | 'yuva420p'
  | 'yuv420p10le' | 'yuv422p10le' | 'yuv444p10le' | (string & {});

export interface PixelFormatInfo {
  readonly name: PixelFormat;
  readonly bitsPerPixel: number;
  /** Y, U, V or R, G, B, and then alpha. */
  readonly components: readonly { readonly plane: number; readonly depth: number }[];
  /** The chroma planes' width is the picture's divided by 2 to this power, rounded up. */
  readonly log2ChromaWidth: number;
  readonly log2ChromaHeight: number;
  // biome-ignore format: a table
  readonly flags: readonly (
    'bigEndian' | 'palette' | 'bitstream' | 'hardware' | 'planar' | 'rgb' | 'alpha' | 'bayer' | 'float'
  )[];
  readonly isScalerInput: boolean;
  readonly isScalerOutput: boolean;
}

const known = new Map<string, PixelFormatInfo>();

export function listPixelFormats(): PixelFormatInfo[] {
  return JSON.parse(native().pixelFormats());
}

/** Describes a pixel format, or throws an error that suggests the nearest name. */
export function getPixelFormat(name: PixelFormat): PixelFormatInfo {
  const info = known.get(name) ?? JSON.parse(native().pixelFormat(expectString('format', name)));
  if (!info)
    throw unknownName(
      'pixel format',
      name,
      listPixelFormats().map((format) => format.name),
    );
  known.set(name, Object.freeze(info));
  return info;
}
