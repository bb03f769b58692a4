import { getPixelFormat, type PixelFormat } from '../formats/pixel-formats.js';

/** One plane of a picture. Element `x` of row `y` is `data[y * stride + x]`. */
export interface Plane {
  /** 16-bit integers or floats where each component is one in little-endian order; otherwise bytes. */
  readonly data: Uint8Array | Uint16Array | Float32Array;
  /** Elements from the start of one row to the start of the next. It is often more than `rowLength`. */
  readonly stride: number;
  /** Elements of a row that belong to the picture: three for each pixel of `rgb24`. */
  readonly rowLength: number;
  readonly rows: number;
}

function arrayFor(format: PixelFormat): typeof Uint8Array | typeof Uint16Array | typeof Float32Array {
  const { components, flags, name } = getPixelFormat(format);
  const depths = components.map(({ depth }) => depth);
  // These pack three components of 10 bits into each 32-bit word.
  if (flags.includes('bigEndian') || /^(x2|xv30|v30x)/.test(name)) return Uint8Array;
  if (flags.includes('float') && depths.every((depth) => depth === 32)) return Float32Array;
  return depths.every((depth) => depth > 8 && depth <= 16) ? Uint16Array : Uint8Array;
}

export function toPlanes(format: PixelFormat, planes: [ArrayBuffer, number, number, number][]): readonly Plane[] {
  const View = arrayFor(format);
  const size = View.BYTES_PER_ELEMENT;
  return Object.freeze(
    planes.map(([buffer, stride, rowBytes, rows]) => ({
      data: new View(buffer, 0, Math.floor(buffer.byteLength / size)),
      stride: stride / size,
      rowLength: rowBytes / size,
      rows,
    })),
  );
}
