import type { HelpGroup, OptionRow } from '../../common/index.js';
import { TEXT_ENCODING_HELP } from '../../common/text.js';

/** One of av-ffmpeg's own options. Those of codecs and formats come from the linked libraries. */
export interface Row extends OptionRow {
  /** Whether it belongs to the whole command, or to the next file if that is of this kind. */
  readonly scope: 'global' | 'input' | 'output' | 'file';
  /** It takes a specifier after a colon. With a letter, it concerns only that type of stream. */
  readonly streams?: 'all' | 'v' | 'a' | 's';
  /** FFmpeg 5 wants 0 or 1 after it and FFmpeg 7 nothing, so either will do. */
  readonly allowsSwitch?: boolean;
  /** The option that it is short for. */
  readonly means?: string;
}

type Extras = Pick<Row, 'streams' | 'allowsSwitch' | 'means' | 'aliases' | 'expert'>;
type Entry = [usage: string, help: string, extras?: Extras];

function rows(scope: Row['scope'], entries: Entry[]): Row[] {
  return entries.map(([usage, help, extras]) => {
    const [name = '', argument] = usage.split(' ');
    return { name, help, scope, ...(argument && { argument }), ...extras };
  });
}

const expert = true;
const all = 'all';

// biome-ignore format: a table
const GLOBAL = rows('global', [
  ['y', 'replace output files without asking'],
  ['n', 'never replace an output file'],
  ['explain', 'print what would be done, or with :json the plan, and do nothing'],
  ['stats', 'print a line of progress'],
  ['stats_period time', 'how often to report progress', { expert }],
  ['progress url', 'write progress as key=value lines', { expert }],
  ['stdin', 'take keys and answers from standard input', { expert }],
  ['filter_complex graph', 'filter with many inputs or outputs', { aliases: ['lavfi'] }],
  ['filter_complex_script file', 'read such a graph from a file', { expert }],
  ['text_encoding name', TEXT_ENCODING_HELP],
  ['filter_threads count', 'threads for each simple filter graph'],
  ['filter_complex_threads count', 'threads for each complex filter graph'],
  ['auto_conversion_filters', 'let graphs convert formats between filters', { expert }],
  ['ignore_unknown', 'leave out mapped streams of unknown type'],
  ['copy_unknown', 'copy mapped streams of unknown type', { expert }],
  ['recast_media', 'allow a decoder of another media type than its stream', { expert }],
  ['max_error_rate ratio', 'fail if a larger share of frames cannot be decoded'],
  ['xerror', 'fail at the first damaged packet or frame', { expert }],
  ['abort_on flags', 'fail on empty_output or empty_output_stream', { expert }],
  ['timelimit seconds', 'stop after this much processor time', { expert }],
  ['copyts', "keep the inputs' timestamps", { expert }],
  ['start_at_zero', 'with -copyts, move each input to start at zero', { expert }],
  ['copytb mode', "take a copy's time base from the decoder (0), demuxer (1) or frame rate (2)", { expert }],
  ['dts_delta_threshold seconds', 'close larger jumps in broadcast timestamps', { expert }],
  ['dts_error_threshold seconds', 'ignore timestamps further than this from their neighbours', { expert }],
  ['vsync mode', 'the -fps_mode of all streams', { expert }],
  ['frame_drop_threshold frames', 'how late a frame may be before it is dropped', { expert }],
  ['async samples', 'stretch audio to its timestamps by up to this many samples a second', { expert }],
  ['adrift_threshold seconds', 'with -async, pad or cut where audio drifts further', { expert }],
  ['vol level', 'change the volume; 256 leaves it alone'],
  ['benchmark', 'print the time and memory used', { expert }],
  ['benchmark_all', 'print the time of each call of a codec', { expert }],
  ['dump', 'print each input packet', { expert }],
  ['hex', 'with -dump, print its bytes too', { expert }],
  ['debug_ts', "print each packet's timestamps as read and as written", { expert }],
  ['psnr', 'measure the error of each encoded frame', { expert }],
  ['qphist', 'show how often each quantiser was used', { expert }],
  ['vstats', 'write a line for each encoded frame to vstats_HHMMSS.log', { expert }],
  ['vstats_file file', 'write those lines to this file', { expert }],
  ['vstats_version number', 'the layout of those lines, 1 or 2', { expert }],
  ['sdp_file file', 'write the description of RTP outputs to a file', { expert }],
  ['init_hw_device type[=name][:device]', 'name a hardware device', { expert }],
  ['filter_hw_device name', 'give filters that device', { expert }],
  ['vaapi_device device', 'name a VAAPI device', { expert }],
  ['qsv_device device', 'name a Quick Sync device', { expert }],
]);

// biome-ignore format: a table
const FILE = rows('file', [
  ['f format', 'force the format'],
  ['c codec', 'choose the decoder or encoder; "copy" copies packets', { streams: all, aliases: ['codec'] }],
  ['vcodec codec', 'short for -c:v', { means: 'c:v' }],
  ['acodec codec', 'short for -c:a', { means: 'c:a' }],
  ['scodec codec', 'short for -c:s', { means: 'c:s' }],
  ['dcodec codec', 'short for -c:d', { means: 'c:d', expert }],
  ['ss time', 'start at this time'],
  ['t time', 'go on for this long'],
  ['to time', 'end at this time'],
  ['vn', 'leave out video'],
  ['an', 'leave out audio'],
  ['sn', 'leave out subtitles'],
  ['dn', 'leave out data'],
  ['r rate', 'set the frame rate', { streams: 'v' }],
  ['s size', 'set the picture size', { streams: 'v' }],
  ['pix_fmt format', 'set the pixel format', { streams: 'v' }],
  ['top field', 'say that the top (1) or bottom (0) field comes first', { streams: 'v', expert }],
  ['ar rate', 'set the sample rate', { streams: 'a' }],
  ['ac count', 'set the number of channels', { streams: 'a' }],
  ['ch_layout layout', 'set the channel layout', { streams: 'a', aliases: ['channel_layout'], expert }],
  ['sample_fmt format', 'set the sample format', { streams: 'a', expert }],
  ['tag code', "force the container's code for the codec", { streams: all, expert }],
  ['vtag code', 'short for -tag:v', { means: 'tag:v', expert }],
  ['atag code', 'short for -tag:a', { means: 'tag:a', expert }],
  ['stag code', 'short for -tag:s', { means: 'tag:s', expert }],
  ['bitexact', 'write nothing that depends on the version or the machine', { expert }],
  ['thread_queue_size packets', 'how many packets of a live input may wait for a busy decoder', { expert }],
]);

// biome-ignore format: a table
const INPUT = rows('input', [
  ['sseof time', 'start this far from the end; a negative time'],
  ['accurate_seek', 'drop what is decoded before the start', { expert }],
  ['seek_timestamp switch', "take -ss as one of the file's own timestamps"],
  ['itsoffset time', 'delay the input', { expert }],
  ['itsscale factor', 'multiply the timestamps', { streams: all, expert }],
  ['isync input', "keep the input's start in step with that of another", { expert }],
  ['stream_loop count', 'read it again this often; -1 for ever', { expert }],
  ['re', 'read at the speed of playback', { expert }],
  ['readrate speed', 'read at this many times the speed of playback', { expert }],
  ['readrate_initial_burst seconds', 'with -re or -readrate, read this much at once at the start', { expert }],
  ['find_stream_info', 'decode a little to find what the header leaves out', { expert }],
  ['discard level', 'let the format leave out packets', { streams: all }],
  ['autorotate', 'turn pictures upright', { streams: 'v', allowsSwitch: true, expert }],
  ['display_rotation degrees', 'say how far anticlockwise pictures are to be turned', { streams: 'v', expert }],
  ['display_hflip', 'say that pictures are to be mirrored left to right', { streams: 'v', expert }],
  ['display_vflip', 'say that pictures are to be mirrored top to bottom', { streams: 'v', expert }],
  ['reinit_filter switch', 'build the filters anew when the frames change', { streams: all }],
  ['guess_layout_max channels', 'guess a layout for up to this many channels', { streams: 'a', expert }],
  ['fix_sub_duration', 'end each subtitle where the next begins', { streams: 's' }],
  ['canvas_size size', 'the picture that bitmap subtitles are drawn on', { streams: 's' }],
  ['dump_attachment file', 'write an attachment to a file', { streams: all, expert }],
  ['hwaccel type', 'decode on a device', { streams: 'v', expert }],
  ['hwaccel_device device', 'choose that device', { streams: 'v', expert }],
  ['hwaccel_output_format format', "keep pictures on the device, by naming the device's format", { streams: 'v', expert }],
]);

// biome-ignore format: a table
const OUTPUT = rows('output', [
  ['map [-]input[:streams][?]', 'choose streams, or a [label] of a complex graph'],
  ['map_channel input.stream.channel', 'choose audio channels', { expert }],
  ['map_metadata input[:part]', 'copy tags from an input; -1 for none', { streams: all }],
  ['map_chapters input', 'copy chapters from an input; -1 for none', { expert }],
  ['metadata key=value', 'set a tag, or delete it with an empty value', { streams: all }],
  ['timestamp date', 'set the creation time, or "now"'],
  ['timecode hh:mm:ss:ff', 'set the timecode of the first frame'],
  ['disposition flags', "set a stream's roles, such as default or forced", { streams: all }],
  ['program title=text:st=index…', 'add a program'],
  ['streamid index:id', "set a stream's id in the container", { expert }],
  ['attach file', 'add an attachment', { expert }],
  ['target type', 'set all that a vcd, svcd, dvd, dv or dv50 needs; may start with pal-, ntsc- or film-'],
  ['pre name', 'take encoder options from an .avpreset file', { streams: all }],
  ['vpre name', 'take video options from an .ffpreset file', { expert }],
  ['apre name', 'take audio options from an .ffpreset file', { expert }],
  ['spre name', 'take subtitle options from an .ffpreset file', { expert }],
  ['fpre file', 'take options from this preset file', { expert }],
  ['fs bytes', 'end once the file is this large'],
  ['shortest', 'end with the shortest stream', { expert }],
  ['shortest_buf_duration seconds', 'has no effect: queues size themselves', { expert }],
  ['apad options', 'with -shortest, pad audio with silence', { streams: 'a' }],
  ['frames count', 'end after this many frames', { streams: all }],
  ['vframes count', 'short for -frames:v', { means: 'frames:v' }],
  ['aframes count', 'short for -frames:a', { means: 'frames:a' }],
  ['dframes count', 'short for -frames:d', { means: 'frames:d', expert }],
  ['filter graph', 'filter a stream', { streams: all }],
  ['vf graph', 'short for -filter:v', { means: 'filter:v' }],
  ['af graph', 'short for -filter:a', { means: 'filter:a' }],
  ['filter_script file', "read a stream's filters from a file", { streams: all }],
  ['autoscale', 'scale pictures that change their size to the first', { streams: 'v', allowsSwitch: true, expert }],
  ['aspect ratio', 'set the display aspect ratio', { streams: 'v' }],
  ['fpsmax rate', 'limit the frame rate', { streams: 'v' }],
  ['fps_mode mode', 'time frames by passthrough, cfr, vfr, drop or auto', { streams: 'v', expert }],
  ['force_fps', 'keep a rate that the encoder does not list', { streams: 'v', expert }],
  ['force_key_frames times', 'force key frames at times, chapters, expr:… or source', { streams: 'v', expert }],
  ['ab rate', 'short for -b:a', { means: 'b:a' }],
  ['q quality', 'use a fixed quantiser', { streams: all, aliases: ['qscale'] }],
  ['aq quality', 'short for -q:a', { means: 'q:a' }],
  ['pass number', 'run pass 1, 2 or both (3) of two', { streams: 'v' }],
  ['passlogfile prefix', 'where two passes keep their statistics', { streams: 'v', expert }],
  ['rc_override first,last,quantizer[/…]', 'fix the quality of ranges of frames', { streams: 'v', expert }],
  ['intra_matrix values', 'set the quantisation matrix of intra blocks', { streams: 'v', expert }],
  ['inter_matrix values', 'set the quantisation matrix of inter blocks', { streams: 'v', expert }],
  ['chroma_intra_matrix values', 'set the quantisation matrix of intra chroma', { streams: 'v', expert }],
  ['bits_per_raw_sample bits', 'say how many bits of a sample count', { streams: all, expert }],
  ['enc_time_base ratio', "set the encoder's time base; -1 takes the input's", { streams: all, expert }],
  ['time_base ratio', 'ask the format for a time base', { streams: all, expert }],
  ['bsf filters', 'run bitstream filters', { streams: all, expert }],
  ['vbsf filters', 'short for -bsf:v', { means: 'bsf:v', expert }],
  ['absf filters', 'short for -bsf:a', { means: 'bsf:a', expert }],
  ['copyinkf', 'also copy frames before the first key frame', { streams: all, expert }],
  ['copypriorss switch', 'also copy frames before the start', { streams: all, expert }],
  ['muxdelay seconds', 'the longest time from demuxing to decoding', { expert }],
  ['muxpreload seconds', 'that time at the start', { expert }],
  ['max_muxing_queue_size packets', 'has no effect: queues size themselves', { streams: all, expert }],
  ['muxing_queue_data_threshold bytes', 'has no effect: queues size themselves', { streams: all, expert }],
]);

export const HELP: readonly HelpGroup[] = [
  { title: 'Global options', options: GLOBAL },
  { title: 'Options of the next input or output', options: FILE },
  { title: 'Options of the next input', options: INPUT },
  { title: 'Options of the next output', options: OUTPUT },
];

export const ROWS: ReadonlyMap<string, Row> = new Map(
  [...GLOBAL, ...FILE, ...INPUT, ...OUTPUT].flatMap((row) =>
    [row.name, ...(row.aliases ?? [])].map((name) => [name, row] as const),
  ),
);
