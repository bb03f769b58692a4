import {
  type Batch,
  bytesOf,
  type FrameFacts,
  type PacketFacts,
  type PictureFacts,
  type StreamFacts,
  type SubtitleFacts,
  type Tags,
} from '../facts.js';
import type { Report } from '../report.js';
import { printSideData } from '../side-data/index.js';
import { MICROSECOND } from './container.js';

/** FFmpeg's number for the kind of object that a decoder is. */
const DECODER_CATEGORY = 6;

export function printBatch(report: Report, { entries, bytes }: Batch, streams: readonly StreamFacts[]): void {
  for (const entry of entries) {
    report.open(entry.kind);
    if (entry.kind === 'subtitle') printSubtitle(report, entry);
    else if (entry.kind === 'packet') printPacket(report, entry, streams[entry.stream] as StreamFacts, bytes);
    else printFrame(report, entry, streams[entry.stream] as StreamFacts, bytes);
    report.close();
  }
}

function printPacket(report: Report, packet: PacketFacts, stream: StreamFacts, bytes: Buffer): void {
  const { isModern } = report.settings;
  const { flags, data, sideData } = packet;
  report.text('codec_type', stream.type === 'unknown' ? null : stream.type, 'unknown');
  report.integer('stream_index', packet.stream);
  report.time('pts', 'pts_time', packet.pts, stream.timeBase);
  report.time('dts', 'dts_time', packet.dts, stream.timeBase);
  report.time('duration', 'duration_time', packet.duration || null, stream.timeBase);
  report.quantity('size', data.size, 'byte');
  report.text('pos', packet.position === -1 ? null : String(packet.position));
  report.text('flags', (flags & 1 ? 'K' : '_') + (flags & 4 ? 'D' : '_') + (isModern ? (flags & 2 ? 'C' : '_') : ''));
  if (isModern) printData(report, packet, bytes);
  const packedTags = sideData.find(({ name }) => name === 'Strings Metadata');
  if (packedTags && report.wants('packet_tags')) report.tags('packet_tags', unpackTags(bytesOf(packedTags, bytes)));
  printSideData(report, 'packet', sideData, bytes, stream);
  if (!isModern) printData(report, packet, bytes);
}

function printData(report: Report, { data }: PacketFacts, bytes: Buffer): void {
  report.dump('data', data, bytes);
  report.hash('data_hash', data);
}

/** Keys and values take turns, each ended by a NUL. */
function unpackTags(packed: Buffer): Tags {
  return [...packed.toString().matchAll(/([^\0]+)\0([^\0]*)\0/g)].map(([, key = '', value = '']) => [key, value]);
}

function printFrame(report: Report, frame: FrameFacts, stream: StreamFacts, bytes: Buffer): void {
  const { origin, picture, sound } = frame;
  const duration = report.settings.isModern ? 'duration' : 'pkt_duration';
  report.text('media_type', stream.type);
  report.integer('stream_index', frame.stream);
  report.integer('key_frame', frame.isKey);
  report.time('pts', 'pts_time', frame.pts, stream.timeBase);
  report.time('pkt_dts', 'pkt_dts_time', frame.dts, stream.timeBase);
  report.time('best_effort_timestamp', 'best_effort_timestamp_time', frame.bestEffort, stream.timeBase);
  report.time(duration, `${duration}_time`, frame.duration || null, stream.timeBase);
  report.text('pkt_pos', origin.position === -1 ? null : String(origin.position));
  report.quantity('pkt_size', origin.size === -1 ? null : origin.size, 'byte');
  if (picture) printPicture(report, picture, origin.pictureNumbers);
  if (sound) {
    report.text('sample_fmt', sound.format, 'unknown');
    report.integer('nb_samples', sound.samples);
    report.integer('channels', sound.channels);
    report.text('channel_layout', sound.layout, 'unknown');
  }
  if (report.wants('frame_tags')) report.tags('frame_tags', frame.metadata);
  if (frame.log.length > 0) printLog(report, frame.log);
  printSideData(report, 'frame', frame.sideData, bytes, stream);
}

function printPicture(report: Report, picture: PictureFacts, numbers: [number, number] | null): void {
  const { color, sampleAspectRatio, crop } = picture;
  report.integer('width', picture.width);
  report.integer('height', picture.height);
  if (report.settings.isModern)
    report.fields({ crop_top: crop[0], crop_bottom: crop[1], crop_left: crop[2], crop_right: crop[3] });
  report.text('pix_fmt', picture.format, 'unknown');
  report.text('sample_aspect_ratio', sampleAspectRatio[0] === 0 ? null : sampleAspectRatio.join(':'));
  report.text('pict_type', picture.type);
  if (numbers) report.fields({ coded_picture_number: numbers[0], display_picture_number: numbers[1] });
  report.integer('interlaced_frame', picture.isInterlaced);
  report.integer('top_field_first', picture.isTopFieldFirst);
  report.integer('repeat_pict', picture.repeat);
  report.text('color_range', color.range, 'unknown');
  report.text('color_space', color.space, 'unknown');
  report.text('color_primaries', color.primaries, 'unknown');
  report.text('color_transfer', color.transfer, 'unknown');
  report.text('chroma_location', color.chromaLocation, 'unspecified');
}

/** The list is there whenever the decoder said anything, even if none of it is severe enough to show. */
function printLog(report: Report, lines: FrameFacts['log']): void {
  const shown = lines.filter(({ level }) => level <= (report.settings.frameLogLevel ?? 0));
  report.list('logs', 'log', shown, ({ source, level, prefix, text }) => {
    report.text('context', source);
    report.integer('level', level);
    report.integer('category', source === null ? 0 : DECODER_CATEGORY);
    report.text('parent_context', null);
    report.text('parent_category', null);
    report.text('message', prefix + text);
  });
}

function printSubtitle(report: Report, { pts, format, start, end, rectCount }: SubtitleFacts): void {
  report.text('media_type', 'subtitle');
  report.time('pts', 'pts_time', pts, MICROSECOND);
  report.fields({ format, start_display_time: start, end_display_time: end, num_rects: rectCount });
}
