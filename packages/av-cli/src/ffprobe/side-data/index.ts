import { bytesOf, type SideData, type StreamFacts } from '../facts.js';
import type { Report } from '../report.js';
import { dolbyVisionConfiguration, dolbyVisionMetadata } from './dolby-vision.js';
import { filmGrain } from './film-grain.js';
import { displayMatrix, spherical, stereo3d } from './geometry.js';
import { ambientLight, contentLight, hdr10Plus, masteringDisplay } from './hdr.js';
import { hdrVivid } from './hdr-vivid.js';
import { byVersion, type Printer, printing } from './printer.js';
import { all, i32, i64, struct, u8, u32 } from './struct.js';

const activeFormat = printing(struct({ active_format: u8 }));

const cueText: Printer = (report, { facts, bytes }) => {
  report.dump('data', { ...facts, span: [0, bytes.length] }, bytes);
  report.hash('data_hash', facts);
};

const skipSamples: Printer = (report, { bytes }) => {
  if (bytes.length !== 10) return;
  report.fields({ skip_samples: u32.read(bytes, 0), discard_padding: u32.read(bytes, 4) });
  report.fields({ skip_reason: u8.read(bytes, 8), discard_reason: u8.read(bytes, 9) });
};

/** By FFmpeg's name for each kind. The kinds that are missing here are only named. */
const OF_PACKETS: Record<string, Printer> = {
  'Display Matrix': displayMatrix,
  'Stereo 3D': stereo3d,
  'Spherical Mapping': spherical,
  'Skip Samples': skipSamples,
  'Mastering display metadata': masteringDisplay,
  'Content light level metadata': contentLight,
  'Ambient viewing environment': ambientLight,
  'HDR10+ Dynamic Metadata (SMPTE 2094-40)': byVersion(undefined, hdr10Plus),
  'DOVI configuration record': dolbyVisionConfiguration,
  'Audio Service Type': printing(struct({ service_type: i32 })),
  'MPEGTS Stream ID': printing(struct({ id: u8 })),
  'CPB properties': printing(struct(all(i64, 'max_bitrate', 'min_bitrate', 'avg_bitrate', 'buffer_size', 'vbv_delay'))),
  'WebVTT ID': cueText,
  'WebVTT Settings': cueText,
  'Frame Cropping': printing(struct(all(u32, 'crop_top', 'crop_bottom', 'crop_left', 'crop_right'))),
  'Active Format Description data': activeFormat,
};

const OF_FRAMES: Record<string, Printer> = {
  '3x3 displaymatrix': displayMatrix,
  'Active format description': activeFormat,
  'GOP timecode': (report, { facts }) => report.text('timecode', facts.texts[0]),
  'SMPTE 12-1 timecode': (report, { facts }) =>
    report.list('timecodes', 'timecode', facts.texts, (value) => report.text('value', value)),
  'Mastering display metadata': masteringDisplay,
  'Content light level metadata': contentLight,
  'Ambient viewing environment': ambientLight,
  'HDR Dynamic Metadata SMPTE2094-40 (HDR10+)': hdr10Plus,
  'HDR Dynamic Metadata CUVA 005.1 2021 (Vivid)': hdrVivid,
  'Dolby Vision Metadata': dolbyVisionMetadata,
  'Film grain parameters': byVersion(undefined, filmGrain),
  'View ID': printing(struct({ view_id: i32 })),
  'ICC profile': (report, { facts }) => {
    for (const name of facts.texts) report.text('name', name);
    report.integer('size', facts.size);
  },
};

export function printSideData(
  report: Report,
  owner: 'stream' | 'packet' | 'frame',
  list: readonly SideData[],
  bytes: Buffer,
  stream: StreamFacts,
): void {
  if (list.length === 0) return;
  const printers = owner === 'frame' ? OF_FRAMES : OF_PACKETS;
  const nameOf = ({ name }: SideData) => name ?? 'unknown';
  const print = (facts: SideData) => {
    report.text('side_data_type', nameOf(facts));
    printers[nameOf(facts)]?.(report, { facts, bytes: bytesOf(facts, bytes), stream });
  };
  report.list(`${owner}_side_data_list`, `${owner}_side_data`, list, print, nameOf);
}
