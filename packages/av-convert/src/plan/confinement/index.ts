// Checks, before a plan runs, that it opens files only under some roots. What cannot be checked is refused.

import { dirname } from 'node:path';
import { getOutputFormat, guessOutputFormat } from 'av-format';
import { Roots } from 'av-format/internal';
import { expectObject, expectString } from 'av-util/internal';
import type { Plan, PlanEncoder, PlanInput, PlanOutput, PlanPart, PlanStream } from '../plan.js';
import { checkDecoderOptions, checkEncoder } from './codec-options.js';
import { checkFilters, checkGraphText } from './filters.js';
import { checkInputOptions, checkOutput, type OutputPlace } from './format-options.js';
import { expectPlainMedia } from './plain-media.js';
import { itemsOf, refusal } from './shapes.js';

export { checkGraphText };

/** Checks all that a plan names. Its sources must exist, and none may be a list of other files. */
export async function expectPlanWithinRoots(plan: Plan, folders: readonly string[]): Promise<void> {
  const roots = await Roots.of(folders);
  const outputs = itemsOf('plan.outputs', expectObject('plan', plan).outputs);
  const places: OutputPlace[] = [];
  for (const output of outputs) places.push(await checkDestination(output, roots));
  await expectSideFilesWithinRoots(plan, places, roots);
  for (const input of itemsOf('plan.inputs', plan.inputs)) await checkSource(input, roots);
}

/** Checks all but the sources and destinations themselves. */
export async function expectSideFilesWithinRoots(
  plan: Plan,
  places: readonly OutputPlace[],
  roots: Roots,
): Promise<void> {
  for (const { options, streams } of itemsOf('plan.inputs', plan.inputs)) {
    checkInputOptions(options);
    for (const { decoderOptions, hardware } of itemsOf("an input's streams", streams)) {
      checkDecoderOptions(decoderOptions);
      if (hardware) checkDevice(expectObject('hardware', hardware).device);
    }
  }
  for (const { text, device, inputs, outputs } of itemsOf('plan.graphs', plan.graphs)) {
    await checkGraphText(expectString("a graph's text", text), roots);
    if (device) checkDevice(expectObject('device', device).name);
    for (const { filters, parts } of itemsOf("a graph's inputs", inputs)) {
      await checkFilters(filters, roots);
      await checkParts(parts, roots);
    }
    for (const { filters } of itemsOf("a graph's outputs", outputs)) await checkFilters(filters, roots);
  }
  for (const [index, { options, streams }] of itemsOf('plan.outputs', plan.outputs).entries()) {
    await checkOutput(places[index] as OutputPlace, options, roots);
    for (const stream of itemsOf("an output's streams", streams)) await checkStream(stream, roots);
  }
}

async function checkStream({ source }: PlanStream, roots: Roots): Promise<void> {
  const { path, encoder, parts } = expectObject("a stream's source", source) as {
    path?: string;
    encoder?: PlanEncoder;
    parts?: PlanPart[];
  };
  if (path !== undefined) await roots.expectReadable(path);
  if (encoder) await checkEncoder(encoder, roots);
  await checkParts(parts, roots);
}

async function checkParts(parts: PlanPart[] | undefined, roots: Roots): Promise<void> {
  for (const { filters, encoder } of itemsOf('parts', parts)) {
    if (filters) await checkGraphText(expectString("a part's filters", filters), roots);
    if (encoder) await checkEncoder(encoder, roots);
  }
}

/** The name of a device can be any path. */
function checkDevice(name: unknown): void {
  if (name === undefined || /^(\d*|\/dev\/dri\/renderD\d+)$/.test(expectString('a device', name))) return;
  throw refusal(`Device '${name}'`);
}

async function checkSource({ source, format }: PlanInput, roots: Roots): Promise<void> {
  if (source === undefined) return;
  if (typeof source === 'string') {
    await roots.expectReadable(source);
    return expectPlainMedia(source, format);
  }
  await roots.expectWritableFolder(folderOfPattern(source), 'read');
  if (format !== undefined && format !== 'image2') throw refusal(`A pattern in format '${format}'`);
}

async function checkDestination({ destination, format }: PlanOutput, roots: Roots): Promise<OutputPlace> {
  const name = typeof destination === 'string' ? destination : Object(destination).pattern;
  const found = format === undefined ? guessOutputFormat(name ?? '') : getOutputFormat(format);
  if (!found) throw refusal('An output with no format');
  const opensNothing = found.name === 'null' && Object(destination).url === '-';
  if (typeof destination === 'string') {
    await roots.expectWritable(destination);
    // Such a format makes the names of its files from this one, and fills in fields.
    if (found.flags.includes('noFile') && found.name !== 'null') {
      if (dirname(destination).includes('%')) throw refusal(`The folder of '${destination}'`);
      await roots.expectWritableFolder(dirname(destination));
    }
  } else if (destination !== undefined && !opensNothing) await roots.expectWritableFolder(folderOfPattern(destination));
  return { format: found };
}

function folderOfPattern(location: object): string {
  const { pattern, ...rest } = expectObject('a source or destination', location) as { pattern?: unknown };
  if (typeof pattern !== 'string' || Object.keys(rest).length > 0) throw refusal('A URL or a device');
  if (/[%*?[{]/.test(dirname(pattern))) throw refusal(`The folder of '${pattern}'`);
  return dirname(pattern);
}
