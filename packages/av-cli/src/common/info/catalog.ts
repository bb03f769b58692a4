// The addon's tables, as it hands them over.
import { native, unknownName } from 'av-convert/internal';

export interface Format {
  /** A demuxer may have several, joined by commas. */
  name: string;
  longName: string | null;
  extensions: string[];
  mimeTypes: string[];
  isDevice: boolean;
}

export interface Coder {
  name: string;
  longName: string | null;
  codec: string | null;
  type: string;
  capabilities: string[];
  hardwareTypes: string[];
  frameRates: [number, number][];
  pixelFormats: string[];
  sampleRates: number[];
  sampleFormats: string[];
  channelLayouts: string[];
}

export interface Pad {
  name: string | null;
  type: string;
}

export interface Filter {
  name: string;
  description: string | null;
  flags: string[];
  inputs: Pad[];
  outputs: Pad[];
}

export interface PixelFormat {
  name: string;
  bitsPerPixel: number;
  components: { depth: number }[];
  log2ChromaWidth: number;
  log2ChromaHeight: number;
  flags: string[];
  isScalerInput: boolean;
  isScalerOutput: boolean;
}

export const formats = (kind: 'muxer' | 'demuxer'): Format[] => JSON.parse(native().formats(kind === 'muxer'));
export const coders = (kind: 'encoder' | 'decoder'): Coder[] => JSON.parse(native().coders(kind === 'encoder'));
export const filters = (): Filter[] => JSON.parse(native().filters());
export const pixelFormats = (): PixelFormat[] => JSON.parse(native().pixelFormats());

export function formatNamed(kind: 'muxer' | 'demuxer', name: string): Format {
  const found: Format | null = JSON.parse(native().findFormat(kind === 'muxer', name));
  if (found) return found;
  const names = formats(kind).flatMap((format) => format.name.split(','));
  throw unknownName(kind === 'muxer' ? 'output format' : 'input format', name, names);
}
