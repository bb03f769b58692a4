import type {
  AudioSettings,
  ConvertOptions,
  Quality,
  StreamSelector,
  SubtitleSettings,
  VideoSettings,
} from 'av-convert';
import { type Command, Option } from 'commander';
import { sourceOf } from '../job.js';
import type { QueueFlags } from '../queue.js';
import { decimal, ifAny, integer, numberOrWord, pairs, streamSelector } from '../values.js';

type Pairs = Record<string, string>;

export interface ConvertFlags
  extends QueueFlags,
    Pick<ConvertOptions, 'chunks' | 'workFolder' | 'concurrency'>,
    Pick<ConvertOptions, 'preset' | 'format' | 'from' | 'to' | 'targetSize' | 'textEncoding' | 'coverArt' | 'chapters'>,
    Pick<
      VideoSettings,
      | 'width'
      | 'height'
      | 'resize'
      | 'background'
      | 'quality'
      | 'speed'
      | 'pixelFormat'
      | 'twoPass'
      | 'toneMap'
      | 'deinterlace'
      | 'keyFrameInterval'
    >,
    Pick<AudioSettings, 'sampleRate' | 'channels' | 'loudness'> {
  map?: StreamSelector[];
  copy?: boolean;
  tag?: Pairs;
  tags: boolean;
  formatOption?: Pairs;
  video: boolean;
  videoCodec?: string;
  videoBitrate?: string;
  videoFilter?: string;
  videoOption?: Pairs;
  fps?: string;
  upscale: boolean;
  audio: boolean;
  audioCodec?: string;
  audioBitrate?: string;
  audioQuality?: Quality;
  audioFilter?: string;
  audioOption?: Pairs;
  subtitles?: string | false;
  subtitleCodec?: string;
  subtitleLanguage?: string;
  defaultSubtitles?: boolean;
  forcedSubtitles?: boolean;
  burnSubtitles?: boolean;
}

export function addConvertOptions(command: Command): Command {
  const choice = (flags: string, help: string, choices: string[]) => new Option(flags, help).choices(choices);
  const mapped = (text: string, earlier: StreamSelector[] = []) => [...earlier, streamSelector(text)];
  return command
    .addOption(choice('--preset <name>', 'defaults for a purpose', ['web', 'archive', 'audio', 'gif']))
    .option('--format <name>', 'the container; by default the extension tells it')
    .option('--from <time>', 'start here, such as 90 or 1:30.5')
    .option('--to <time>', 'end here')
    .option('--target-size <size>', 'the most that the file may weigh, such as 25MB')
    .option('--map <stream>', 'keep only these: an index, a language, or a specifier such as a:1; repeatable', mapped)
    .option('--copy', 'copy video and audio, or fail')
    .option('--tag <key=value>', 'set a tag, or with no value remove it; repeatable', pairs)
    .option('--no-tags', 'leave out all tags')
    .option('--no-chapters', 'leave out chapters')
    .option('--no-cover-art', 'leave out cover art')
    .option('--format-option <key=value>', "one of FFmpeg's options for the container; repeatable", pairs)
    .optionsGroup('Video:')
    .option('--video-codec <name>', 'such as h264, hevc, vp9, av1, an encoder, or copy')
    .option('--video-bitrate <rate>', 'such as 2.5M')
    .option('--quality <level>', "lowest, low, medium, high, highest, or the encoder's own number", numberOrWord)
    .addOption(
      choice('--speed <level>', 'slower makes smaller files', ['fastest', 'fast', 'medium', 'slow', 'slowest']),
    )
    .option('--two-pass', 'meet the bit rate closely')
    .option('--width <pixels>', 'of the upright picture', integer)
    .option('--height <pixels>', 'given only one side, the other follows', integer)
    .addOption(
      choice('--resize <mode>', 'where both sides are given (default: fit)', ['fit', 'crop', 'pad', 'stretch']),
    )
    .option('--background <color>', 'of the bars that pad adds')
    .option('--no-upscale', 'never enlarge')
    .option('--fps <rate>', 'a constant frame rate; by default each frame keeps its time')
    .option('--pixel-format <name>', 'such as yuv420p10le')
    .option('--key-frame-interval <time>', 'the longest time between key frames')
    .option('--tone-map', 'turn HDR into SDR, as is done anyway for 8 bits')
    .option('--no-tone-map', 'never do so')
    .option('--deinterlace', 'deinterlace, as is done anyway when encoding interlaced video')
    .option('--no-deinterlace', 'never do so')
    .option('--video-filter <graph>', "in FFmpeg's syntax")
    .option('--video-option <key=value>', "one of FFmpeg's options for the encoder; repeatable", pairs)
    .option('--no-video', 'leave out video')
    .optionsGroup('Audio:')
    .option('--audio-codec <name>', 'such as aac, opus, mp3, flac, an encoder, or copy')
    .option('--audio-bitrate <rate>', 'such as 128k')
    .option('--audio-quality <level>', 'as for --quality', numberOrWord)
    .option('--sample-rate <hertz>', 'such as 48000', integer)
    .option('--channels <count>', 'mix to so many channels', integer)
    .option('--loudness [lufs]', 'bring it to this loudness (default: -16)', decimal)
    .option('--audio-filter <graph>', "in FFmpeg's syntax")
    .option('--audio-option <key=value>', "one of FFmpeg's options for the encoder; repeatable", pairs)
    .option('--no-audio', 'leave out audio')
    .optionsGroup('Subtitles:')
    .option('--subtitles <file>', 'add this file; the next options then apply to it alone')
    .option('--subtitle-codec <name>', 'such as srt, ass, webvtt, mov_text, or copy')
    .option('--subtitle-language <code>', 'label them, such as eng')
    .option('--default-subtitles', 'have players choose them')
    .option('--forced-subtitles', 'have players always show them')
    .option('--burn-subtitles', 'draw them into the picture')
    .option('--no-subtitles', 'leave out subtitles')
    .optionsGroup('Long jobs:')
    .option('--chunks <count>', 'encode in so many parts, side by side; the same command resumes it', integer)
    .option('--work-folder <folder>', 'where finished chunks wait (default: beside the output)')
    .addOption(
      new Option('--concurrency <count>', 'how many chunks to encode at once').argParser(integer).conflicts('queue'),
    );
}

export function toConvertOptions(flags: ConvertFlags): ConvertOptions {
  const { preset, format, from, to, targetSize, textEncoding, coverArt, chapters, sampleRate, channels, loudness } =
    flags;
  const {
    width,
    height,
    resize,
    background,
    quality,
    speed,
    pixelFormat,
    twoPass,
    toneMap,
    deinterlace,
    keyFrameInterval,
  } = flags;
  const copy = flags.copy ? 'copy' : undefined;
  // biome-ignore format: a table
  const video = ifAny({
    codec: flags.videoCodec ?? copy, bitRate: flags.videoBitrate, frameRate: flags.fps, filters: flags.videoFilter,
    options: flags.videoOption, upscale: flags.upscale ? undefined : false,
    width, height, resize, background, quality, speed, pixelFormat, twoPass, toneMap, deinterlace, keyFrameInterval,
  });
  // biome-ignore format: a table
  const audio = ifAny({
    codec: flags.audioCodec ?? copy, bitRate: flags.audioBitrate, quality: flags.audioQuality, filters: flags.audioFilter,
    options: flags.audioOption, sampleRate, channels, loudness,
  });
  // biome-ignore format: a table
  return {
    preset, format, from, to, targetSize, textEncoding, coverArt, chapters,
    chunks: flags.chunks, workFolder: flags.workFolder, concurrency: flags.concurrency,
    streams: flags.map,
    formatOptions: flags.formatOption,
    tags: flags.tags && Object.fromEntries(Object.entries(flags.tag ?? {}).map(([key, value]) => [key, value || null])),
    video: flags.video && video,
    audio: flags.audio && audio,
    subtitles: toSubtitles(flags),
  };
}

function toSubtitles({ subtitles: file, ...flags }: ConvertFlags): ConvertOptions['subtitles'] {
  const settings: SubtitleSettings = {
    codec: flags.subtitleCodec,
    language: flags.subtitleLanguage,
    default: flags.defaultSubtitles,
    forced: flags.forcedSubtitles,
    burn: flags.burnSubtitles,
  };
  return file === false ? false : file === undefined ? ifAny(settings) : [{}, { ...settings, source: sourceOf(file) }];
}
