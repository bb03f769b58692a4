import { dirname } from 'node:path';
import type { OutputFormat } from 'av-format';
import type { Roots } from 'av-format/internal';
import type { PlanOptions } from '../plan.js';
import { checkNamedFile, pairsOf, refusal } from './shapes.js';

export interface OutputPlace {
  readonly format: OutputFormat;
  /** Whether its files go to a callback, so that their names are only names. */
  readonly isCallback?: boolean | undefined;
}

/** Of the formats that open files by themselves, those whose names we can foresee. */
const FORESEEABLE_FORMATS = ['null', 'image2', 'hls', 'dash', 'segment', 'stream_segment,ssegment'];
/** Of the options that take any text, those that name no file. */
// biome-ignore format: a table
const PLAIN_TEXT = [
  'brand', 'encryption_scheme', 'hash', 'boundary_tag', 'adaptation_sets', 'utc_timing_url', 'hls_base_url',
  'reference_stream', 'segment_times', 'segment_frames', 'segment_list_entry_prefix', 'method', 'headers',
  'http_user_agent', 'cc_stream_map',
];
/** They become part of a name beside the destination. */
// biome-ignore format: a table
const SIBLING_NAMES = [
  'hls_fmp4_init_filename', 'master_pl_name', 'var_stream_map', 'init_seg_name', 'media_seg_name', 'single_file_name',
  'hls_master_name',
];
const OWN_PATHS = ['hls_segment_filename', 'segment_list', 'segment_header_filename'];
const SEGMENT_FORMATS = ['mpegts', 'mp4', 'mov', 'matroska', 'webm', 'adts', 'mp3', 'ogg', 'wav', 'flac'];

/** With these, a demuxer or protocol opens files that its source does not name. */
const INPUT_FILE_OPTION = /^(enable_drefs|seg_format_options|sub_name|assetmaps|graph(_file)?|dumpgraph|pattern_type)$/;

export function checkInputOptions(options: PlanOptions | undefined): void {
  for (const [name, value] of pairsOf(options)) {
    if (INPUT_FILE_OPTION.test(name) && !/^(0|false|none|sequence)$/.test(value)) throw refusal(`Input option ${name}`);
  }
}

export async function checkOutput(
  { format, isCallback }: OutputPlace,
  options: PlanOptions | undefined,
  roots: Roots,
): Promise<void> {
  if (format.isDevice || (format.flags.includes('noFile') && !FORESEEABLE_FORMATS.includes(format.name))) {
    throw refusal(`Output format ${format.name}`);
  }
  const table = format.options();
  for (const [name, value] of pairsOf(options)) {
    const takesText = table.some((row) => row.name === name && ['string', 'dictionary'].includes(row.type));
    if (!takesText || PLAIN_TEXT.includes(name)) continue;
    if (name === 'segment_format' && SEGMENT_FORMATS.includes(value)) continue;
    const isName = SIBLING_NAMES.includes(name) || (isCallback && OWN_PATHS.includes(name));
    if (isName && !/[/\\]|\.\./.test(value)) continue;
    if (!OWN_PATHS.includes(name)) throw refusal(`Option ${name} of format ${format.name}`);
    // Its last part may hold fields.
    await checkNamedFile(
      value.replace(/[^/]*$/, (last) => last.replaceAll('%', '_')),
      'write',
      roots,
    );
    await roots.expectWritableFolder(dirname(value));
  }
}
