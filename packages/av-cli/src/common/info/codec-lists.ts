import { native } from 'av-convert/internal';
import { isModernFfmpeg } from '../version.js';
import { type Coder, coders } from './catalog.js';
import { type Column, compare, legend, letters, lines } from './layout.js';

interface Codec {
  name: string;
  longName: string | null;
  type: string;
  properties: string[];
  encoders: string[];
  decoders: string[];
}

/** In FFmpeg's order, with each one's letter. */
const TYPES = Object.entries({ video: 'V', audio: 'A', data: 'D', subtitle: 'S', attachment: 'T' });

const TYPE_COLUMN: Column<{ type: string }> = TYPES.map(([type, letter]) => [
  letter,
  type,
  (item) => item.type === type,
]);

const CODEC_COLUMNS: Column<Codec>[] = [
  [['D', 'has a decoder', (codec) => codec.decoders.length > 0]],
  [['E', 'has an encoder', (codec) => codec.encoders.length > 0]],
  TYPE_COLUMN,
  [['I', 'every frame stands alone', (codec) => codec.properties.includes('intraOnly')]],
  [['L', 'can be lossy', (codec) => codec.properties.includes('lossy')]],
  [['S', 'can be lossless', (codec) => codec.properties.includes('lossless')]],
];

const able = (letter: string, capability: string, meaning: string): Column<Coder> => [
  [letter, meaning, (coder) => coder.capabilities.includes(capability)],
];

const CODER_COLUMNS: Column<Coder>[] = [
  TYPE_COLUMN.filter(([letter]) => 'VAS'.includes(letter)),
  able('F', 'frameThreads', 'works on several frames at once'),
  able('S', 'sliceThreads', 'works on several slices at once'),
  able('X', 'experimental', 'experimental'),
  able('B', 'drawHorizontalBand', 'can hand out a picture band by band'),
  able('D', 'directRendering', "can write into the caller's buffers"),
];

/** By media type, then by name. */
function sortedCodecs(): Codec[] {
  const rank = ({ type }: Codec) => TYPES.findIndex(([name]) => name === type);
  const all: Codec[] = JSON.parse(native().codecs());
  return all.sort((first, second) => rank(first) - rank(second) || compare(first.name, second.name));
}

export function codecs(): string {
  const end = isModernFfmpeg() ? ')' : ' )';
  const rows = sortedCodecs()
    .filter(({ name }) => !name.includes('_deprecated'))
    .map((codec) => {
      const others = (['decoders', 'encoders'] as const)
        .filter((kind) => codec[kind].some((name) => name !== codec.name))
        .map((kind) => ` (${kind}: ${codec[kind].join(' ')}${end}`);
      return ` ${letters(CODEC_COLUMNS, codec)} ${codec.name.padEnd(20)} ${codec.longName ?? ''}${others.join('')}`;
    });
  return lines(['Codecs:', ...legend(CODEC_COLUMNS, ' '), ' -------', ...rows]);
}

function listCoders(title: string, all: Coder[]): string {
  const rows = sortedCodecs()
    .flatMap(({ name }) => all.filter(({ codec }) => codec === name))
    .map((coder) => {
      const codec = coder.codec === coder.name ? '' : ` (codec ${coder.codec})`;
      return ` ${letters(CODER_COLUMNS, coder)} ${coder.name.padEnd(20)} ${coder.longName ?? ''}${codec}`;
    });
  return lines([title, ...legend(CODER_COLUMNS, ' '), ' ------', ...rows]);
}

export const encoders = (): string => listCoders('Encoders:', coders('encoder'));
export const decoders = (): string => listCoders('Decoders:', coders('decoder'));
