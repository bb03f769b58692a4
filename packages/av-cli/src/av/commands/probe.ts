import { type MediaInfo, probe, type StreamInfo } from 'av-convert';
import { formatTime } from 'av-convert/internal';
import type { Command } from 'commander';
import { describeFailure, printFailure } from '../failure.js';
import { addExamples, sourceOf } from '../job.js';
import { paint, printable, table, toJson, withUnit } from '../terminal.js';
import { addSafetyOptions, safetyOptions, type UntrustedFlags } from '../untrusted.js';

interface Flags extends UntrustedFlags {
  json?: boolean;
  measure?: boolean;
  headersOnly?: boolean;
  inputFormat?: string;
  textEncoding?: string;
  stallTimeout?: string;
}

const LONGEST_TAG = 100;

export function define(command: Command): void {
  command
    .description('Describe the format, streams, chapters and tags of files.')
    .argument('<file...>', 'a path, a URL, or - for standard input')
    .option('--measure', 'read every packet, for the true duration and frame count')
    .option('--headers-only', 'read no packet')
    .option('--json', 'print JSON: an object, or for several files an array')
    .option('--input-format <name>', "the input's format, where its content does not tell")
    .option('--text-encoding <name>', 'of a subtitle file that is not Unicode')
    .option('--stall-timeout <time>', 'fail once nothing has been read for this long')
    .action(run);
  addSafetyOptions(command);
  addExamples(command, ['av probe clip.mov', 'av probe recording.webm --measure --json']);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { json, inputFormat, measure, headersOnly, textEncoding, stallTimeout } = flags;
  const options = { measure, headersOnly, textEncoding, stallTimeout, ...safetyOptions(flags) };
  const reports = [];
  for (const file of files) {
    try {
      const info = await probe(sourceOf(file), { ...options, input: { format: inputFormat } });
      if (!json) process.stdout.write(`${reports.length > 0 ? '\n' : ''}${describe(file, info).join('\n')}\n`);
      reports.push({ file, ...info });
    } catch (thrown) {
      if (files.length === 1) throw thrown;
      const error = describeFailure(thrown);
      printFailure(error);
      reports.push({ file, error });
      process.exitCode = 1;
    }
  }
  if (json) process.stdout.write(toJson(files.length === 1 ? reports[0] : reports));
}

const joined = (parts: unknown[]) => parts.filter(Boolean).join(', ');

function describe(file: string, info: MediaInfo): string[] {
  const { duration, durationSource, size, bitRate } = info;
  const length =
    duration === undefined
      ? 'unknown length (try --measure)'
      : `${durationSource === 'estimated' ? 'about ' : ''}${formatTime(duration)}`;
  const shorten = (text: string) => (text.length > LONGEST_TAG ? `${text.slice(0, LONGEST_TAG)}…` : text);
  const section = (title: string, rows: string[][]) =>
    rows.length === 0
      ? []
      : [
          paint(process.stdout, 'bold', title),
          ...table(rows.map((row) => row.map((cell) => printable(shorten(cell))))),
        ];
  return [
    paint(process.stdout, 'bold', printable(file)),
    `  ${joined([info.formatLongName ?? info.format, length, size && withUnit(size, 'B'), bitRate && withUnit(bitRate, 'b/s')])}`,
    ...section('Streams', info.streams.map(streamRow)),
    ...section(
      'Chapters',
      info.chapters.map(({ start, end, title }) => [formatTime(start), formatTime(end), title ?? '']),
    ),
    ...section('Tags', Object.entries(info.tags)),
  ];
}

function streamRow(stream: StreamInfo): string[] {
  const { index, type, codec = 'unknown', profile, bitRate, language, title, disposition } = stream;
  return [
    `#${index}`,
    type === 'coverArt' ? 'cover art' : type,
    profile ? `${codec} (${profile})` : codec,
    joined([...details(stream), bitRate && withUnit(bitRate, 'b/s')]),
    joined([language, title && `"${title}"`, ...disposition.filter((name) => name !== 'attached_pic')]),
  ];
}

function details(stream: StreamInfo): unknown[] {
  switch (stream.type) {
    case 'video':
      return [
        `${stream.width}x${stream.height}`,
        stream.frameRate && `${Number(stream.frameRate.toFixed(3))} fps`,
        stream.pixelFormat,
        stream.hdr && `HDR (${stream.hdr.toUpperCase()})`,
        stream.hasDolbyVision && 'Dolby Vision',
        stream.isInterlaced && 'interlaced',
        stream.rotation && `rotated ${stream.rotation}°`,
      ];
    case 'audio':
      return [
        `${stream.sampleRate} Hz`,
        stream.layout ?? `${stream.channels} ch`,
        stream.bitDepth && `${stream.bitDepth} bits`,
      ];
    case 'subtitle':
      return [stream.isText ? 'text' : 'pictures'];
    case 'coverArt':
      return [`${stream.width}x${stream.height}`];
    default:
      return [stream.tags.filename];
  }
}
