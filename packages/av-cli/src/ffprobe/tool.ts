import { createError } from 'av-convert/internal';
import type { Command, Tool } from '../common/index.js';
import { isFlag, parseArguments } from './arguments.js';
import { type Destination, openDestination } from './destination.js';
import { errorFields } from './failure.js';
import { Input } from './input.js';
import { PROBE_OPTIONS } from './options.js';
import { printLibraryVersions, printPixelFormats, printProgramVersion } from './print/build.js';
import { printContainer } from './print/container.js';
import { printBatch } from './print/entries.js';
import { Report } from './report.js';
import { createWriter } from './writers/index.js';

export const FFPROBE: Tool = {
  name: 'ffprobe',
  usage: '[OPTIONS] INPUT_FILE',
  help: () => [{ title: 'Report options', options: PROBE_OPTIONS }],
  isFlag,
  main,
};

const BUILD_SECTIONS = [
  ['program_version', printProgramVersion],
  ['library_versions', printLibraryVersions],
  ['pixel_formats', printPixelFormats],
] as const;

async function main(command: Command): Promise<undefined> {
  const settings = await parseArguments(command);
  if (!settings) return;
  const { selection, isBitExact, input } = settings;
  if (isBitExact && (selection.wants('program_version') || selection.wants('library_versions'))) {
    throw createError('invalid-argument', '-bitexact leaves out what depends on the build, so it cannot show versions');
  }
  const { writer, validation } = createWriter(settings);
  const destination = await openDestination(command, settings);
  const report = new Report(settings, writer, validation, command.log);
  try {
    const buildSections = BUILD_SECTIONS.filter(([id]) => report.wants(id));
    for (const [, print] of buildSections) print(report);
    const needsInput = ['format', 'programs', 'stream_groups', 'streams', 'chapters', 'packets', 'error'].some((id) =>
      report.wants(id),
    );
    if (input !== undefined) {
      await reportOn(new Input(command, settings, input), report, destination, writer.mixesPacketsAndFrames);
    } else if (needsInput || buildSections.length === 0) {
      throw createError(
        'invalid-argument',
        `You have to specify one input file: ffprobe ${FFPROBE.usage}. -h lists the options`,
      );
    }
  } catch (thrown) {
    // A failed run still leaves a well-formed document.
    report.unwind();
    if (input !== undefined && report.wants('error')) report.section('error', () => report.fields(errorFields(thrown)));
    await end(report, destination).catch(() => {});
    throw thrown;
  }
  await end(report, destination);
}

async function end(report: Report, destination: Destination): Promise<void> {
  report.close();
  try {
    await destination.write(report.take());
  } finally {
    await destination.finish();
  }
}

async function reportOn(input: Input, report: Report, destination: Destination, mixes: boolean): Promise<void> {
  const { countsFrames, countsPackets, intervals } = report.settings;
  const [listsPackets, listsFrames] = [report.wants('packets'), report.wants('frames')];
  const decodes = listsFrames || countsFrames;
  const list = listsFrames ? (listsPackets && mixes ? 'packets_and_frames' : 'frames') : listsPackets && 'packets';
  try {
    const { streams } = await input.open({ listsPackets, listsFrames, decodes });
    if (list) report.open(list);
    for (const interval of list || decodes || countsPackets ? intervals : []) {
      for await (const batch of input.read(interval)) {
        printBatch(report, batch, streams);
        await destination.write(report.take());
      }
    }
    if (list) report.close();
    await printContainer(report, await input.describe(), input.selected);
  } finally {
    await input.close();
  }
}
