import { native } from 'av-convert/internal';
import { isModernFfmpeg } from '../version.js';
import * as catalog from './catalog.js';
import { type Column, compare, legend, letters, lines } from './layout.js';

interface Row {
  name: string;
  reader: catalog.Format | undefined;
  writer: catalog.Format | undefined;
}

const COLUMNS: Column<Row>[] = [
  [['D', 'can be read', ({ reader }) => reader !== undefined]],
  [['E', 'can be written', ({ writer }) => writer !== undefined]],
  [['d', 'a device', ({ reader, writer }) => (reader ?? writer)?.isDevice === true]],
];

function list(readers: catalog.Format[], writers: catalog.Format[], onlyDevices = false): string {
  const isModern = isModernFfmpeg();
  const columns = COLUMNS.slice(0, isModern && !onlyDevices ? 3 : 2);
  const listed = [...writers, ...readers].filter((format) => format.isDevice || !onlyDevices);
  const rows = [...new Set(listed.map(({ name }) => name))].sort(compare).map((name) => {
    const named = (format: catalog.Format) => format.name === name;
    const row = { name, reader: readers.find(named), writer: writers.find(named) };
    return ` ${letters(columns, row, ' ')} ${name.padEnd(15)} ${(row.writer ?? row.reader)?.longName ?? ' '}`;
  });
  const title = onlyDevices ? 'Devices:' : isModern ? 'Formats:' : 'File formats:';
  return lines([title, ...legend(columns, ' '), isModern ? ' ---' : ' --', ...rows]);
}

export const formats = (): string => list(catalog.formats('demuxer'), catalog.formats('muxer'));
export const muxers = (): string => list([], catalog.formats('muxer'));
export const demuxers = (): string => list(catalog.formats('demuxer'), []);
export const devices = (): string => list(catalog.formats('demuxer'), catalog.formats('muxer'), true);

export function protocols(): string {
  const names = (forOutput: boolean) =>
    native()
      .protocols(forOutput)
      .map((name) => `  ${name}`);
  return lines(['Supported file protocols:', 'Input:', ...names(false), 'Output:', ...names(true)]);
}
