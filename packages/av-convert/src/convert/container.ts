import { extname } from 'node:path';
import { getOutputFormat, guessOutputFormat, type OutputDestination, type OutputFormat } from 'av-format';
import { createError } from 'av-util/internal';
import { findEncoderFor } from '../shared/encoders.js';
import type { Preset } from './options.js';

export type CodedType = 'video' | 'audio' | 'subtitle';

/** For each type, the codecs that players expect in a format. The first that the build can encode is the default. */
type Usual = Partial<Record<CodedType | 'cover', string>>;

const PCM = 'pcm_s16le pcm_s24le pcm_s32le pcm_f32le pcm_f64le pcm_u8';
const BIG_ENDIAN_PCM = 'pcm_s16be pcm_s24be pcm_s32be pcm_f32be';
const COVERS = 'mjpeg png';

// biome-ignore format: a table
const USUAL: Record<string, Usual> = {
  mp4: { video: 'h264 hevc av1 vp9 mpeg4', audio: 'aac mp3 ac3 eac3 alac opus', subtitle: 'mov_text', cover: COVERS },
  mov: {
    video: 'h264 hevc prores mpeg4 mjpeg dnxhd dvvideo qtrle png cfhd',
    audio: `aac alac mp3 ac3 eac3 ${PCM} ${BIG_ENDIAN_PCM}`, subtitle: 'mov_text',
  },
  ipod: { video: 'h264 mpeg4', audio: 'aac alac ac3', subtitle: 'mov_text', cover: COVERS },
  '3gp': { video: 'h264 h263 mpeg4', audio: 'aac amr_nb amr_wb', subtitle: 'mov_text' },
  matroska: {
    video: 'h264 hevc av1 vp9 vp8 mpeg4 mpeg2video mpeg1video vc1 theora prores ffv1 mjpeg dnxhd dvvideo huffyuv utvideo',
    audio: `aac opus vorbis flac mp3 mp2 ac3 eac3 dts truehd alac wavpack tta ${PCM} ${BIG_ENDIAN_PCM}`,
    subtitle: 'subrip ass dvd_subtitle hdmv_pgs_subtitle dvb_subtitle webvtt', cover: COVERS,
  },
  webm: { video: 'vp9 vp8 av1', audio: 'opus vorbis', subtitle: 'webvtt' },
  ogg: { video: 'theora vp8', audio: 'vorbis opus flac speex' },
  ogv: { video: 'theora vp8', audio: 'vorbis opus flac speex' },
  oga: { audio: 'vorbis opus flac speex' },
  avi: { video: 'mpeg4 mjpeg msmpeg4v3 dvvideo', audio: `mp3 mp2 ac3 ${PCM}` },
  flv: { video: 'h264 flv1', audio: 'aac mp3' },
  mpegts: { video: 'h264 hevc mpeg2video mpeg1video', audio: 'aac mp2 mp3 ac3 eac3 dts opus', subtitle: 'dvb_subtitle dvb_teletext' },
  mpeg: { video: 'mpeg2video mpeg1video', audio: 'mp2 mp3 ac3', subtitle: 'dvd_subtitle' },
  asf: { video: 'wmv2 wmv1 wmv3 vc1 msmpeg4v3', audio: 'wmav2 wmav1 wmapro' },
  hls: { video: 'h264 hevc', audio: 'aac mp3 ac3 eac3' },
  mp3: { audio: 'mp3', cover: COVERS },
  flac: { audio: 'flac', cover: COVERS },
  wav: { audio: PCM },
  aiff: { audio: BIG_ENDIAN_PCM },
};

const MP4_FAMILY = ['mp4', 'mov', 'ipod', '3gp', '3g2', 'psp', 'f4v', 'ismv'];
/** Formats that hold any number of streams of a type, and those of them that store each frame's own time. */
const TIMED = [...MP4_FAMILY, 'matroska', 'webm', 'mpegts', 'hls', 'dash', 'nut', 'asf'];
const ROOMY = [...TIMED, 'ogg', 'ogv', 'avi', 'mpeg', 'vob', 'dvd'];
/** Extensions that promise sound alone, though their formats could hold video. */
const SOUND_ONLY = ['m4a', 'm4b', 'mka', 'wma', 'weba'];
export const PRESET_FORMATS = { web: 'mp4', archive: 'mkv', audio: 'm4a', gif: 'gif' };

function nameOf(destination: OutputDestination): string | undefined {
  if (typeof destination === 'string') return destination;
  if (destination instanceof URL) return destination.pathname;
  const { url, pattern, name, onFile } = Object(destination);
  return [url, pattern, onFile && name].find((text) => typeof text === 'string');
}

/** An output format, and what may go in it. */
export class Container {
  readonly format: OutputFormat;
  /** What to call it: `m4a` rather than `ipod`. */
  readonly label: string;
  /** Whether it is one picture. */
  readonly isStill: boolean;
  readonly #usual: Usual;

  constructor(destination: OutputDestination, given: string | undefined, preset: Preset | undefined) {
    const file = nameOf(destination) ?? '';
    const extension = extname(file).slice(1).toLowerCase();
    const guessed = extension === 'weba' ? getOutputFormat('webm') : guessOutputFormat(`file.${extension}`);
    const name = given ?? Object(destination).device ?? (guessed ? extension : preset && PRESET_FORMATS[preset]);
    if (name === undefined) {
      const problem = file ? `The name '${file}' has no known extension` : 'This destination has no name';
      throw createError('invalid-argument', `${problem} to tell the format by. To name one, set format`);
    }
    this.format = name === extension && guessed ? guessed : getOutputFormat(name);
    this.label = name;
    this.isStill = this.name === 'image2' && !('pattern' in Object(destination) || 'onFile' in Object(destination));
    const usual = USUAL[this.name] ?? this.format.defaultCodecs(`file.${name === this.name ? extension : name}`);
    this.#usual = SOUND_ONLY.includes(name) ? { ...usual, video: undefined, subtitle: undefined } : usual;
  }

  get name(): string {
    return this.format.name;
  }

  get isMp4(): boolean {
    return MP4_FAMILY.includes(this.name);
  }

  get holdsMany(): boolean {
    return ROOMY.includes(this.name);
  }

  /** Whether frames may come at any times, as opposed to a fixed rate. */
  get keepsFrameTimes(): boolean {
    return TIMED.includes(this.name) || ['flv', 'gif', 'apng', 'webp', 'image2', 'null'].includes(this.name);
  }

  usualCodecs(type: keyof Usual): string[] {
    return this.#usual[type]?.split(' ') ?? [];
  }

  defaultCodec(type: CodedType): string | undefined {
    const usual = this.usualCodecs(type);
    return usual.find((codec) => findEncoderFor(codec)) ?? usual[0];
  }

  /** Whether it can be made to hold a codec. Where FFmpeg does not say, a format of many streams may try. */
  canHold(type: CodedType, codec: string): boolean {
    if (this.usualCodecs(type).includes(codec)) return true;
    return (
      this.format.supports(codec) ??
      (type !== 'subtitle' && !['ogg', 'ogv', 'oga'].includes(this.name) && (this.holdsMany || !USUAL[this.name]))
    );
  }

  /** Whether an input is of this very format, so that whatever it holds can stay. */
  isFormatOf(demuxer: string): boolean {
    return demuxer === this.name || (this.name === 'matroska' && demuxer.startsWith('matroska'));
  }
}
