import { native, parseColor } from 'av-convert/internal';
import * as catalog from './catalog.js';
import { type Column, legend, letters, lines } from './layout.js';

export const bitstreamFilters = (): string => lines(['Bitstream filters:', ...native().bitstreamFilterNames(), '']);
export const dispositions = (): string => lines(native().dispositionNames());
export const hardware = (): string => lines(['Hardware acceleration methods:', ...native().hardwareDeviceTypes(), '']);

export function filters(): string {
  const withCommands = native().filtersWithCommands();
  const columns: Column<catalog.Filter>[] = [
    [['T', 'has the enable option', ({ flags }) => flags.includes('timeline')]],
    [['S', 'works on several slices at once', ({ flags }) => flags.includes('sliceThreads')]],
    [['C', 'takes commands while it runs', ({ name }) => withCommands.includes(name)]],
  ];
  const side = (pads: catalog.Pad[], isDynamic: boolean) =>
    pads.map(({ type }) => type.charAt(0).toUpperCase()).join('') || (isDynamic ? 'N' : '|');
  const rows = catalog.filters().map((filter) => {
    const { name, flags, inputs, outputs } = filter;
    const shape = `${side(inputs, flags.includes('dynamicInputs'))}->${side(outputs, flags.includes('dynamicOutputs'))}`;
    return ` ${letters(columns, filter)} ${name.padEnd(17)} ${shape.padEnd(10)} ${filter.description ?? ''}`;
  });
  const pads = [
    'A = an audio pad',
    'V = a video pad',
    'N = pads that depend on the options',
    '| = no pads on this side',
  ];
  return lines(['Filters:', ...legend(columns, '  '), ...pads.map((line) => `  ${line}`), ...rows]);
}

const PIXEL_COLUMNS: Column<catalog.PixelFormat>[] = [
  [['I', 'the scaler reads it', (format) => format.isScalerInput]],
  [['O', 'the scaler writes it', (format) => format.isScalerOutput]],
  [['H', 'lives on a hardware device', ({ flags }) => flags.includes('hardware')]],
  [['P', 'has a palette', ({ flags }) => flags.includes('palette')]],
  [['B', 'packs pixels by the bit', ({ flags }) => flags.includes('bitstream')]],
];

export function pixelFormats(): string {
  const rows = catalog.pixelFormats().map((format) => {
    const { name, components, bitsPerPixel } = format;
    const depths = components.map(({ depth }) => depth).join('-') || '0';
    const counts = `${String(components.length).padStart(7)}${String(bitsPerPixel).padStart(15)}`;
    return `${letters(PIXEL_COLUMNS, format)} ${name.padEnd(16)} ${counts}      ${depths}`;
  });
  const heading = 'FLAGS NAME            NB_COMPONENTS BITS_PER_PIXEL BIT_DEPTHS';
  return lines(['Pixel formats:', ...legend(PIXEL_COLUMNS, ''), heading, '-----', ...rows]);
}

interface Channel {
  name: string;
  description: string;
}

export function channelLayouts(): string {
  const channels: Channel[] = JSON.parse(native().channels());
  const layouts: { name: string; channels: Channel[] }[] = JSON.parse(native().channelLayouts());
  const row = (name: string, text: string) => `${name.padEnd(14)} ${text}`;
  return lines([
    'Individual channels:',
    row('NAME', 'DESCRIPTION'),
    ...channels.map(({ name, description }) => row(name, description)),
    '',
    'Standard channel layouts:',
    row('NAME', 'DECOMPOSITION'),
    ...layouts.map((layout) => row(layout.name, layout.channels.map(({ name }) => name).join('+'))),
  ]);
}

export function sampleFormats(): string {
  const formats: { name: string; bytesPerSample: number }[] = JSON.parse(native().sampleFormats());
  const rows = formats.map(
    ({ name, bytesPerSample }) => `${name.padEnd(6)} ${String(bytesPerSample * 8).padStart(4)} `,
  );
  return lines(['name   depth', ...rows]);
}

export function colors(): string {
  const code = (name: string) => Buffer.from(parseColor(name)).toString('hex', 0, 3);
  return lines([
    `${'name'.padEnd(32)} #RRGGBB`,
    ...native()
      .colorNames()
      .map((name) => `${name.padEnd(32)} #${code(name)}`),
  ]);
}
