import type { ChapterFacts, InputFacts, ProgramFacts } from '../facts.js';
import type { Report } from '../report.js';
import { printStreams } from './streams.js';

export const MICROSECOND = [1, 1_000_000] as const;

/** All the sections that come after the packets and frames. */
export async function printContainer(report: Report, input: InputFacts, selected: ReadonlySet<number>): Promise<void> {
  const chosen = (indexes: number[]) => indexes.filter((index) => selected.has(index));
  if (report.wants('programs')) {
    report.list('programs', 'program', input.programs, (program) => {
      printProgram(report, program);
      printStreams(report, 'program_', input, chosen(program.streams));
    });
  }
  if (report.wants('stream_groups')) {
    const groups = input.streamGroups.length > 0 ? await import('./stream-groups.js') : undefined;
    report.list('stream_groups', 'stream_group', input.streamGroups, (group) => {
      groups?.printStreamGroup(report, group, input);
      printStreams(report, 'stream_group_', input, chosen(group.streams));
    });
  }
  if (report.wants('streams'))
    printStreams(
      report,
      '',
      input,
      [...selected].sort((a, b) => a - b),
    );
  if (report.wants('chapters'))
    report.list('chapters', 'chapter', input.chapters, (chapter) => printChapter(report, chapter));
  if (report.wants('format')) report.section('format', () => printFormat(report, input));
}

function printProgram(report: Report, { id, number, streams, mapId, clockId, metadata }: ProgramFacts): void {
  report.fields({ program_id: id, program_num: number, nb_streams: streams.length, pmt_pid: mapId, pcr_pid: clockId });
  if (report.wants('program_tags')) report.tags('program_tags', metadata);
}

function printChapter(report: Report, { id, timeBase, start, end, metadata }: ChapterFacts): void {
  report.integer('id', id);
  report.text('time_base', timeBase.join('/'));
  report.time('start', 'start_time', start, timeBase);
  report.time('end', 'end_time', end, timeBase);
  if (report.wants('chapter_tags')) report.tags('chapter_tags', metadata);
}

function printFormat(report: Report, input: InputFacts): void {
  const { printedName, isModern, isBitExact } = report.settings;
  report.foreignText('filename', printedName ?? input.url ?? '');
  report.integer('nb_streams', input.streams.length);
  report.integer('nb_programs', input.programs.length);
  if (isModern) report.integer('nb_stream_groups', input.streamGroups.length);
  report.text('format_name', input.format.name);
  if (!isBitExact) report.text('format_long_name', input.format.longName, 'unknown');
  report.seconds('start_time', input.startTime, MICROSECOND);
  report.seconds('duration', input.duration, MICROSECOND);
  report.quantity('size', input.size, 'byte');
  report.quantity('bit_rate', input.bitRate > 0 ? input.bitRate : null, 'bit/s');
  report.integer('probe_score', input.probeScore);
  if (report.wants('format_tags')) report.tags('format_tags', input.metadata);
}
