// `-h encoder=libx264` and its kin. Programs parse the labels, so they are those of FFmpeg's tools.
import { didYouMean, native, unknownName } from 'av-convert/internal';
import { type Coder, coders, filters, formatNamed, type Pad } from './catalog.js';
import { lines } from './layout.js';

const THREADS = Object.entries({ frameThreads: 'frame', sliceThreads: 'slice', otherThreads: 'other' });

const CAPABILITIES = Object.entries({
  drawHorizontalBand: 'horizband',
  directRendering: 'dr1',
  delay: 'delay',
  smallLastFrame: 'small',
  experimental: 'exp',
  channelConfiguration: 'chconf',
  parameterChange: 'paramchange',
  variableFrameSize: 'variable',
  threads: 'threads',
  avoidProbing: 'avoidprobe',
  hardware: 'hardware',
  hybrid: 'hybrid',
});

const capitalized = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);
const spaced = (words: string[]) => words.map((word) => `${word} `).join('');

/** A labelled line, unless there is nothing to say. */
function fact(label: string, value: string | null | undefined, end = ''): string[] {
  return value ? [`    ${label}: ${value}${end}`] : [];
}

function describeCoder(kind: 'encoder' | 'decoder', coder: Coder): string {
  const threads = THREADS.filter(([key]) => coder.capabilities.includes(key)).map(([, word]) => word);
  const general = CAPABILITIES.filter(([key]) =>
    key === 'threads' ? threads.length > 0 : coder.capabilities.includes(key),
  );
  const isThreadingKnown = threads.length === 1 || !threads.includes('other');
  const threading = (isThreadingKnown && threads.join(' and ')) || 'none';
  const facts = [
    `${capitalized(kind)} ${coder.name} [${coder.longName ?? ''}]:`,
    ...fact('General capabilities', spaced(general.map(([, word]) => word)) || 'none'),
    ...fact('Threading capabilities', ['video', 'audio'].includes(coder.type) ? threading : undefined),
    ...fact('Supported hardware devices', spaced(coder.hardwareTypes)),
    ...fact('Supported framerates', coder.frameRates.map((rate) => rate.join('/')).join(' ')),
    ...fact('Supported pixel formats', coder.pixelFormats.join(' ')),
    ...fact('Supported sample rates', coder.sampleRates.join(' ')),
    ...fact('Supported sample formats', coder.sampleFormats.join(' ')),
    ...fact('Supported channel layouts', coder.channelLayouts.join(' ')),
  ];
  return lines(facts) + native().optionHelp(kind, coder.name);
}

/** The one of that name, or else all those for the coding format of that name. */
function coderTopic(kind: 'encoder' | 'decoder', name: string): string {
  const all = coders(kind);
  const named = all.find((coder) => coder.name === name);
  const chosen = named ? [named] : all.filter(({ codec }) => codec === name);
  const hint = () =>
    didYouMean(
      name,
      all.map((coder) => coder.name),
    ) || '.';
  if (chosen.length === 0)
    return `Codec '${name}' is not recognized by FFmpeg${hint()}
`;
  return chosen.map((coder) => describeCoder(kind, coder)).join('');
}

function formatTopic(kind: 'muxer' | 'demuxer', name: string): string {
  const format = formatNamed(kind, name);
  const defaults = kind === 'muxer' ? native().defaultCodecs(name, '') : [];
  const facts = [
    `${capitalized(kind)} ${format.name} [${format.longName ?? ''}]:`,
    ...fact('Common extensions', format.extensions.join(), '.'),
    ...fact('Mime type', kind === 'muxer' ? format.mimeTypes.join() : undefined, '.'),
    ...['video', 'audio', 'subtitle'].flatMap((type, index) => fact(`Default ${type} codec`, defaults[index], '.')),
  ];
  return lines(facts) + native().optionHelp(kind, name);
}

function describePads(pads: Pad[], isDynamic: boolean, end: string): string[] {
  const rows = pads.map(({ name, type }, index) => `       #${index}: ${name} (${type})`);
  if (isDynamic) return [...rows, '        dynamic (depending on the options)'];
  return rows.length > 0 ? rows : [`        none (${end} filter)`];
}

function filterTopic(name: string): string {
  const all = filters();
  const filter = all.find((each) => each.name === name);
  if (!filter)
    throw unknownName(
      'filter',
      name,
      all.map((each) => each.name),
    );
  const { description, flags, inputs, outputs } = filter;
  const facts = [
    `Filter ${name}`,
    ...(description ? [`  ${description}`] : []),
    ...(flags.includes('sliceThreads') ? ['    slice threading supported'] : []),
    '    Inputs:',
    ...describePads(inputs, flags.includes('dynamicInputs'), 'source'),
    '    Outputs:',
    ...describePads(outputs, flags.includes('dynamicOutputs'), 'sink'),
  ];
  const timeline = flags.includes('timeline')
    ? ["The 'enable' option turns this filter on and off along the timeline."]
    : [];
  return lines(facts) + native().optionHelp('filter', name) + lines(timeline);
}

function expectListed(kind: string, name: string, names: string[]): void {
  if (!names.includes(name)) throw unknownName(kind, name, names);
}

function bitstreamFilterTopic(name: string): string {
  expectListed('bitstream filter', name, native().bitstreamFilterNames());
  const facts = [
    `Bit stream filter ${name}`,
    ...fact('Supported codecs', native().bitstreamFilterCodecs(name).join(' ')),
  ];
  return lines(facts) + native().optionHelp('bsf', name);
}

function protocolTopic(name: string): string {
  expectListed('protocol', name, [...native().protocols(false), ...native().protocols(true)]);
  return native().optionHelp('protocol', name);
}

export const TOPICS = new Map<string, (name: string) => string>([
  ['decoder', (name) => coderTopic('decoder', name)],
  ['encoder', (name) => coderTopic('encoder', name)],
  ['demuxer', (name) => formatTopic('demuxer', name)],
  ['muxer', (name) => formatTopic('muxer', name)],
  ['filter', filterTopic],
  ['bsf', bitstreamFilterTopic],
  ['protocol', protocolTopic],
]);
