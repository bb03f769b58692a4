import { parseMicroseconds, type Time } from 'av-util';
import {
  createError,
  expectBoolean,
  expectInteger,
  expectKeys,
  expectObject,
  expectOneOf,
  expectString,
  invalidArgument,
} from 'av-util/internal';
import {
  type AudioSettings,
  type ConvertOptions,
  SETTING_KEYS,
  type StreamChoice,
  type SubtitleSettings,
  type VideoSettings,
} from './options.js';

/** The caller's options, checked and in one shape. Times are microseconds. */
export interface Request extends Omit<ConvertOptions, 'video' | 'audio' | 'subtitles' | 'from' | 'to' | 'targetSize'> {
  video: readonly VideoSettings[];
  audio: readonly AudioSettings[];
  subtitles: readonly SubtitleSettings[];
  /** The types that the caller said something of, which therefore may not go missing. */
  named: ReadonlySet<'video' | 'audio' | 'subtitles'>;
  from: number;
  to: number | undefined;
  targetSize: number | undefined;
}

const MOST_CHUNKS = 10_000;
const FLAGS = ['default', 'forced', 'burn', 'twoPass', 'toneMap', 'deinterlace'];

export function toRequest(options: ConvertOptions): Request {
  const { preset, streams = [], tags = {} } = options;
  if (preset !== undefined) expectOneOf('preset', preset, ['web', 'archive', 'audio', 'gif']);
  if (!Array.isArray(streams)) throw invalidArgument('streams', 'an array', streams);
  for (const name of ['coverArt', 'chapters'] as const) expectBoolean(name, options[name] ?? true);
  for (const [key, value] of Object.entries(tags === false ? {} : expectObject('tags', tags))) {
    if (value !== null) expectString(`tags.${key}`, value);
  }
  const [from = 0, to] = [toTime('from', options.from), toTime('to', options.to)];
  if (to !== undefined && to <= from) throw invalidArgument('to', 'a time after from', options.to);
  checkChunking(options);
  return {
    ...options,
    video: toList('video', options.video),
    audio: toList('audio', options.audio),
    subtitles: toList('subtitles', options.subtitles),
    named: new Set((['video', 'audio', 'subtitles'] as const).filter((name) => options[name])),
    from,
    to,
    targetSize: options.targetSize === undefined ? undefined : toBytes(options.targetSize),
  };
}

function checkChunking({ chunks, workFolder, concurrency }: ConvertOptions): void {
  if (chunks !== undefined) expectInteger('chunks', chunks, 1, MOST_CHUNKS);
  if (concurrency !== undefined) expectInteger('concurrency', concurrency, 1);
  if (workFolder !== undefined && expectString('workFolder', workFolder) === '') {
    throw invalidArgument('workFolder', 'a path', workFolder);
  }
  if (chunks === undefined && (workFolder ?? concurrency) !== undefined) {
    throw createError('invalid-argument', 'The settings workFolder and concurrency apply only with chunks');
  }
}

function toList<
  Settings extends { codec?: string | undefined; language?: string | undefined; title?: string | undefined },
>(name: keyof typeof SETTING_KEYS, choice: StreamChoice<Settings> | undefined): readonly Settings[] {
  if (choice === false) return [];
  if (choice === undefined || choice === 'copy') return [{ codec: choice } as Settings];
  if (typeof choice !== 'object') throw invalidArgument(name, 'false, "copy", settings or a list of settings', choice);
  return ([choice].flat() as Settings[]).map((settings) => {
    for (const [key, value] of Object.entries(expectKeys(name, settings, SETTING_KEYS[name]))) {
      if (value === undefined) continue;
      if (FLAGS.includes(key)) expectBoolean(`${name}.${key}`, value);
      if (key === 'codec' || key === 'title') expectString(`${name}.${key}`, value);
      if (key === 'language' && !/^[a-z]{3}$/.test(String(value))) {
        throw invalidArgument(`${name}.language`, 'three letters of ISO 639-2, such as "eng"', value);
      }
    }
    return settings;
  });
}

function toTime(name: string, time: Time | undefined): number | undefined {
  if (time === undefined) return undefined;
  const microseconds = Number(parseMicroseconds(time, name));
  if (microseconds >= 0 && Number.isSafeInteger(microseconds)) return microseconds;
  throw invalidArgument(name, 'a time from the start of the media', time);
}

/** FFmpeg's own notation will not do: there, `25MB` is a number of bits. */
function toBytes(size: number | string): number {
  const [, digits, prefix = '', binary] = /^(\d+(?:\.\d+)?) ?(?:([kmg])(i)?)?b?$/i.exec(String(size).trim()) ?? [];
  const bytes = Math.floor(
    Number(digits) * (binary ? 1024 : 1000) ** (prefix ? 'kmg'.indexOf(prefix.toLowerCase()) + 1 : 0),
  );
  if (bytes > 0) return bytes;
  throw invalidArgument('targetSize', 'a number of bytes, such as 500000 or "25MB"', size);
}

/** Whether the input must be read more than once. */
export function rereads({ video, audio, subtitles, targetSize }: Request): boolean {
  return (
    targetSize !== undefined ||
    video.some(({ twoPass }) => twoPass) ||
    audio.some(({ loudness = false }) => loudness !== false) ||
    subtitles.some(({ burn, source }) => burn && source === undefined)
  );
}
