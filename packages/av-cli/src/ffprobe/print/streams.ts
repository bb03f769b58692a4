import type { InputFacts, StreamFacts } from '../facts.js';
import type { Report } from '../report.js';
import { printSideData } from '../side-data/index.js';

const UNKNOWN_PROFILE = -99;

/** A list of streams: the input's own, or those of a program or a group. */
export function printStreams(
  report: Report,
  owner: '' | 'program_' | 'stream_group_',
  input: InputFacts,
  indexes: number[],
): void {
  // Asking for one owner's tags or dispositions opens that section for every stream.
  const wantsAnywhere = (part: string) =>
    ['', 'program_', 'stream_group_'].some((each) => report.wants(`${each}stream_${part}`));
  const streams = indexes.flatMap((index) => input.streams[index] ?? []);
  report.list(`${owner}streams`, `${owner}stream`, streams, (stream) => {
    printCodec(report, stream);
    if (report.settings.showsPrivateData) printPrivateData(report, stream, input);
    printTiming(report, stream, input.format.flags.includes('showIds'));
    report.dump('extradata', stream.extradata, input.bytes);
    if (stream.extradata.size > 0) {
      report.integer('extradata_size', stream.extradata.size);
      report.hash('extradata_hash', stream.extradata);
    }
    if (wantsAnywhere('disposition')) printDisposition(report, `${owner}stream_disposition`, stream.disposition, input);
    if (wantsAnywhere('tags')) report.tags(`${owner}stream_tags`, stream.metadata);
    printSideData(report, 'stream', stream.sideData, input.bytes, stream);
  });
}

export function printDisposition(report: Report, id: string, set: string[], { dispositions }: InputFacts): void {
  report.section(id, () => {
    for (const name of dispositions) report.integer(name, set.includes(name));
  });
}

const hexadecimal = (value: number, digits = 1) => `0x${(value >>> 0).toString(16).padStart(digits, '0')}`;

function printCodec(report: Report, stream: StreamFacts): void {
  const { isBitExact } = report.settings;
  const profileNumber = stream.profileNumber === UNKNOWN_PROFILE ? null : String(stream.profileNumber);
  report.integer('index', stream.index);
  report.text('codec_name', stream.codec, 'unknown');
  if (!isBitExact) report.text('codec_long_name', stream.codec && (stream.codecLongName ?? 'unknown'), 'unknown');
  report.text('profile', isBitExact ? profileNumber : (stream.profile ?? profileNumber), 'unknown');
  report.text('codec_type', stream.type === 'unknown' ? null : stream.type, 'unknown');
  report.text('codec_tag_string', stream.tagText);
  report.text('codec_tag', hexadecimal(stream.codecTag, 4));
  if (stream.type === 'video') printVideo(report, stream);
  if (stream.type === 'audio') printAudio(report, stream);
  if (stream.type === 'subtitle') {
    report.integer('width', stream.width || null);
    report.integer('height', stream.height || null);
  }
}

function printPrivateData(report: Report, { decoder }: StreamFacts, input: InputFacts): void {
  const ofDemuxer = report.settings.isModern ? input.exported : [];
  for (const [key, value] of [...(decoder?.exported ?? []), ...ofDemuxer]) report.text(key, value);
}

function printVideo(report: Report, { decoder, color, ...stream }: StreamFacts): void {
  const hasShape = stream.sampleAspectRatio[0] !== 0;
  report.fields(stream, ['width', 'height']);
  if (decoder) {
    report.integer('coded_width', decoder.codedWidth);
    report.integer('coded_height', decoder.codedHeight);
    report.integer('closed_captions', decoder.hasClosedCaptions);
    report.integer('film_grain', decoder.hasFilmGrain);
  }
  report.integer('has_b_frames', stream.videoDelay);
  report.text('sample_aspect_ratio', hasShape ? stream.sampleAspectRatio.join(':') : null);
  report.text('display_aspect_ratio', hasShape ? stream.displayAspectRatio.join(':') : null);
  report.text('pix_fmt', stream.pixelFormat, 'unknown');
  report.integer('level', stream.level);
  report.text('color_range', color.range, 'unknown');
  report.text('color_space', color.space, 'unknown');
  report.text('color_transfer', color.transfer, 'unknown');
  report.text('color_primaries', color.primaries, 'unknown');
  report.text('chroma_location', color.chromaLocation, 'unspecified');
  report.text('field_order', stream.fieldOrder, 'unknown');
  if (decoder) report.integer('refs', decoder.referenceFrames);
}

function printAudio(report: Report, stream: StreamFacts): void {
  report.text('sample_fmt', stream.sampleFormat, 'unknown');
  report.quantity('sample_rate', stream.sampleRate, 'Hz');
  report.integer('channels', stream.channels);
  report.text('channel_layout', stream.channelLayout, 'unknown');
  report.integer('bits_per_sample', stream.bitsPerSample);
  if (report.settings.isModern) report.integer('initial_padding', stream.initialPadding);
}

function printTiming(report: Report, { decoder, timeBase, ...stream }: StreamFacts, showsId: boolean): void {
  const positive = (value = 0) => (value > 0 ? value : null);
  report.text('id', showsId ? hexadecimal(stream.id) : null);
  report.text('r_frame_rate', stream.baseFrameRate.join('/'));
  report.text('avg_frame_rate', stream.averageFrameRate.join('/'));
  report.text('time_base', timeBase.join('/'));
  report.time('start_pts', 'start_time', stream.startTime, timeBase);
  report.time('duration_ts', 'duration', stream.duration, timeBase);
  report.quantity('bit_rate', positive(stream.bitRate), 'bit/s');
  report.quantity('max_bit_rate', positive(decoder?.maxBitRate), 'bit/s');
  report.text('bits_per_raw_sample', positive(decoder?.bitsPerRawSample)?.toString());
  report.text('nb_frames', stream.frameCount ? String(stream.frameCount) : null);
  report.text('nb_read_frames', positive(stream.framesRead)?.toString());
  const { countsPackets } = report.settings;
  report.text(
    'nb_read_packets',
    countsPackets || report.wants('packets') ? positive(stream.packetsRead)?.toString() : null,
  );
}
