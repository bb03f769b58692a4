// Options that FFmpeg once had. Those with an exact modern form are translated; the rest are refused.

import { createError } from 'av-convert/internal';
import { usageError } from '../../common/setting.js';

/** What takes its place, with `$` for its value. An option whose entry has no `$` takes no value. */
// biome-ignore format: a table
const TRANSLATED: Readonly<Record<string, string>> = {
  title: 'metadata title=$', author: 'metadata author=$', album: 'metadata album=$', comment: 'metadata comment=$',
  copyright: 'metadata copyright=$', genre: 'metadata genre=$', track: 'metadata track=$', year: 'metadata date=$',
  vlang: 'metadata:s:v language=$', alang: 'metadata:s:a language=$', slang: 'metadata:s:s language=$',
  intra: 'g:v 0', '4mv': 'flags:v +mv4', aic: 'flags:v +aic', umv: 'umv:v 1', part: 'data_partitioning:v 1',
  ilme: 'flags:v +ildct+ilme', dct_algo: 'dct $', idct_algo: 'idct $',
  loop_input: 'loop 1', loop_output: 'loop $', sbsf: 'bsf:s $', tvstd: 'standard $', vc: 'channel $',
};

const crop = 'use -vf crop=width:height:x:y';
const pad = 'use -vf pad=width:height:x:y:color';
const stream = 'add the stream with -map, and set its options with a specifier, as in -c:a:1';
const quality = 'choose a quality with -crf or -q:v, or keep the stream as it is with -c copy';
const device = 'name the device as an input, as in -f v4l2 -i /dev/video0, -f alsa -i default or -f x11grab -i :0';

// biome-ignore format: a table
const REFUSED: Readonly<Record<string, string>> = {
  croptop: crop, cropbottom: crop, cropleft: crop, cropright: crop,
  padtop: pad, padbottom: pad, padleft: pad, padright: pad, padcolor: pad,
  newvideo: stream, newaudio: stream, newsubtitle: stream,
  sameq: quality, same_quant: quality,
  vd: device, ad: device, gd: device, grab: device, dv1394: device,
  deinterlace: 'use -vf yadif or -vf bwdif',
  vhook: 'use filters, with -vf',
  vdt: 'use -skip_frame or -discard before the input',
  er: 'use -err_detect before the input',
  me: 'use -motion_est',
  hq: 'use -mbd bits',
  map_meta_data: 'use -map_metadata INPUT before the output',
};

/** Options of FFmpeg 6 and 7 that we do not have. */
const LATER = /^(stats_(enc|mux)_\w+|stream_group|dec|fix_sub_duration_heartbeat|apply_cropping)$/;

/** Old flags whose names an encoder has since taken for an option with a value. */
const REUSED = ['umv', 'copyright'];

export interface Translation {
  takesValue: boolean;
  translate(value: string): [option: string, value: string];
}

export function isLegacyFlag(name: string): boolean {
  return Object.hasOwn(TRANSLATED, name) && !REUSED.includes(name) && !TRANSLATED[name]?.includes('$');
}

/** How to translate an old option; nothing if it is none, or if `next` shows that its modern namesake is meant. */
export function findLegacy(name: string, next: string | undefined): Translation | undefined {
  if (Object.hasOwn(REFUSED, name)) throw usageError(`Option -${name} has been removed from FFmpeg; ${REFUSED[name]}`);
  if (LATER.test(name)) throw createError('unsupported', `av-ffmpeg does not support -${name}`);
  if (!Object.hasOwn(TRANSLATED, name)) return undefined;
  if (REUSED.includes(name) && /^(-?1|0|true|false|auto)$/.test(next ?? '')) return undefined;
  const [option = '', template = ''] = TRANSLATED[name]?.split(' ') ?? [];
  return { takesValue: template.includes('$'), translate: (value) => [option, template.replace('$', () => value)] };
}

/** `0.1` was once the way to say `0:1`, with the stream to synchronise against after a colon. */
export function modernMap(value: string): string | undefined {
  const [, input, stream, sync] = /^(\d+)\.(\d+)(?::(\d+\.\d+))?$/.exec(value) ?? [];
  if (input === undefined) return undefined;
  if (sync === undefined || sync === `${input}.${stream}`) return `${input}:${stream}`;
  throw usageError(
    `-map ${value} names a stream to synchronise against; use -map ${input}:${stream} with -isync or -itsoffset`,
  );
}
