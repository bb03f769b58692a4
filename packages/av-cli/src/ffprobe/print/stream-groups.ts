import type {
  AudioElement,
  InputFacts,
  MixPresentation,
  Parameter,
  StreamGroupFacts,
  Tags,
  TileGrid,
} from '../facts.js';
import type { Report } from '../report.js';
import { printDisposition } from './streams.js';

/** The lists that nest within a group, from the outside in, each with the section of its items. */
const LEVELS = [
  ['stream_group_components', 'stream_group_component'],
  ['subcomponents', 'subcomponent'],
  ['stream_group_pieces', 'stream_group_piece'],
  ['subpieces', 'subpiece'],
  ['blocks', 'block'],
] as const;

interface Part {
  type: string;
  fields: object;
  parts?: Part[];
}

export function printStreamGroup(report: Report, group: StreamGroupFacts, input: InputFacts): void {
  const { index, id, streams, type, details } = group;
  report.fields({ index, id, nb_streams: streams.length });
  report.text('type', type, 'unknown');
  const component =
    (details?.tileGrid && tileGrid(details.tileGrid)) ??
    (details?.audioElement && audioElement(details.audioElement)) ??
    (details?.mixPresentation && mixPresentation(details.mixPresentation));
  if (report.wants('stream_group_components'))
    printParts(report, component ? [{ ...component, type: type ?? 'unknown' }] : [], 0);
  if (report.wants('stream_group_disposition'))
    printDisposition(report, 'stream_group_disposition', group.disposition, input);
  if (report.wants('stream_group_tags')) report.tags('stream_group_tags', group.metadata);
}

function printParts(report: Report, parts: Part[], depth: number): void {
  const [list, item] = LEVELS[depth] ?? LEVELS[4];
  const print = (part: Part) => {
    report.fields(part.fields);
    if (part.parts) printParts(report, part.parts, depth + 1);
  };
  report.list(list, item, parts, print, (part) => part.type);
}

const pick = (values: Record<string, unknown>, ...keys: string[]) =>
  Object.fromEntries(keys.filter((key) => key in values).map((key) => [key, values[key]]));

function tileGrid({ codedSize, offset, size, tiles }: TileGrid): Omit<Part, 'type'> {
  return {
    fields: {
      nb_tiles: tiles.length,
      coded_width: codedSize[0],
      coded_height: codedSize[1],
      horizontal_offset: offset[0],
      vertical_offset: offset[1],
      width: size[0],
      height: size[1],
    },
    parts: tiles.map(([stream, x, y]) => ({
      type: 'tile_offset',
      fields: { stream_index: stream, tile_horizontal_offset: x, tile_vertical_offset: y },
    })),
  };
}

const BLOCK_TYPES = ['IAMF Mix Gain Parameters', 'IAMF Demixing Info', 'IAMF Recon Gain'];
const BLOCK_KEYS = [
  'subblock_duration',
  'dmixp_mode',
  'animation_type',
  'start_point_value',
  'end_point_value',
  'control_point_value',
  'control_point_relative_time',
];

function parameter(name: string, definition: Parameter | null): Part[] {
  if (!definition) return [];
  const { kind, values, blocks } = definition;
  const own = pick(values, 'parameter_id', 'parameter_rate', 'duration', 'constant_subblock_duration');
  const parts = blocks.map((block) => ({
    type: BLOCK_TYPES[kind] ?? '',
    fields: pick(block, ...BLOCK_KEYS),
  }));
  return [
    {
      type: 'IAMF Param Definition',
      fields: { name, nb_subblocks: blocks.length, type: kind, ...own },
      parts: parts.length > 0 ? parts : undefined,
    },
  ];
}

function annotations(tags: Tags): Part[] {
  return tags.length === 0 ? [] : [{ type: 'IAMF Annotations', fields: Object.fromEntries(tags) }];
}

function audioElement({ values, layers, demixing, reconGain }: AudioElement): Omit<Part, 'type'> {
  const keys = values.audio_element_type === 0 ? ['output_gain_flags', 'output_gain'] : ['ambisonics_mode'];
  return {
    fields: { nb_layers: layers.length, ...pick(values, 'audio_element_type', 'default_w') },
    parts: [
      ...layers.map((layer) => ({
        type: 'IAMF Audio Layer',
        fields: { channel_layout: layer.ch_layout, ...pick(layer, ...keys) },
      })),
      ...parameter('demixing_info', demixing),
      ...parameter('recon_gain_info', reconGain),
    ],
  };
}

function submix({ values, elements, mix, layouts }: MixPresentation['submixes'][number]): Part {
  return {
    type: 'IAMF Submix',
    fields: { nb_elements: elements.length, nb_layouts: layouts.length, ...pick(values, 'default_mix_gain') },
    parts: [
      ...elements.map((element) => ({
        type: 'IAMF Submix Element',
        fields: { stream_id: element.id, ...pick(element.values, 'default_mix_gain', 'headphones_rendering_mode') },
        parts: [...annotations(element.annotations), ...parameter('element_mix_config', element.mix)],
      })),
      ...parameter('output_mix_config', mix),
      ...layouts.map((layout) => ({
        type: 'IAMF Submix Layout',
        fields: {
          ...pick(layout, 'sound_system', 'integrated_loudness', 'digital_peak', 'true_peak'),
          dialogue_anchored_loudness: layout.dialog_anchored_loudness,
          ...pick(layout, 'album_anchored_loudness'),
        },
      })),
    ],
  };
}

function mixPresentation(presentation: MixPresentation): Omit<Part, 'type'> {
  return {
    fields: { nb_submixes: presentation.submixes.length },
    parts: [...annotations(presentation.annotations), ...presentation.submixes.map(submix)],
  };
}
