// The tags of an output and its parts: what is carried over from the inputs, and what the options change.

import { basename } from 'node:path';
import { matchStreams, type PlanTags } from 'av-convert/internal';
import { type Setting, usageError } from '../../common/setting.js';
import { linkedBuild } from '../../common/version.js';
import type { Context, InputFile, OutputFile, OutputStream } from './context.js';
import { sourceStream } from './stream.js';
import { Tags } from './tags.js';

/** They say when and by what the input was made, which is not true of the output. */
const NOT_CARRIED_OVER = ['creation_time', 'company_name', 'product_name', 'product_version'];

/** `g`, `s[:streams]`, `c[:index]` or `p[:index]`. */
interface Place {
  kind: string;
  which: string;
}

interface Targets {
  global: Tags;
  chapters: Tags[];
  programs: Tags[];
}

function parsePlace(text: string, setting: Setting): Place {
  const [, kind = 'g', which = ''] =
    /^(?:(g)|([scp])(?::(.*))?|)$/s.exec(text)?.filter((part) => part !== undefined) ?? [];
  if (text !== '' && text !== 'g' && kind === 'g')
    throw usageError(`Invalid part '${text}' in ${setting.typed}: expected g, s, c or p`);
  return { kind, which };
}

function pick<Item>(items: readonly Item[], { kind, which }: Place, setting: Setting): Item {
  const item = items[Number(which)];
  if (item !== undefined) return item;
  throw usageError(
    `${setting.typed} ${setting.value} names ${kind === 'c' ? 'chapter' : 'program'} ${which || 0}, which does not exist`,
  );
}

function targetsOf(place: Place, targets: Targets, output: OutputFile, setting: Setting): Tags[] {
  if (place.kind === 'g') return [targets.global];
  if (place.kind === 's')
    return matchStreams(place.which, output.streams, output.plan.programs).map((stream) => stream.metadata);
  return [pick(place.kind === 'c' ? targets.chapters : targets.programs, place, setting)];
}

function sourceOf(place: Place, { opened: { description } }: InputFile, setting: Setting): PlanTags {
  if (place.kind === 'g') return description.metadata;
  if (place.kind !== 's')
    return pick<{ metadata: PlanTags }>(
      place.kind === 'c' ? description.chapters : description.programs,
      place,
      setting,
    ).metadata;
  const [stream] = matchStreams(place.which, description.streams, description.programs);
  if (stream) return stream.metadata;
  throw usageError(`${setting.typed} ${setting.value} matches no stream`);
}

/** Applies `-map_metadata`, and returns the kinds of part whose tags are therefore not carried over by default. */
function applyMaps({ inputs }: Context, output: OutputFile, targets: Targets): Set<string> {
  const manual = new Set<string>();
  for (const setting of output.settings.all('map_metadata')) {
    const [, index, part = ''] = /^(-?\d+)(?::(.*))?$/s.exec(setting.value) ?? [];
    if (index === undefined || Number(index) >= inputs.length) throw setting.invalid('the index of an input, or -1');
    const [to, from, input] = [
      parsePlace(setting.specifier, setting),
      parsePlace(part, setting),
      inputs[Number(index)],
    ];
    const kinds = input ? [to.kind, from.kind] : setting.specifier === '' ? ['g', 's', 'c'] : [to.kind];
    for (const kind of kinds) manual.add(kind);
    if (input) for (const tags of targetsOf(to, targets, output, setting)) tags.fill(sourceOf(from, input, setting));
  }
  return manual;
}

export function planMetadata(context: Context, output: OutputFile): void {
  const { plan, settings, streams } = output;
  const [chapters, programs] = [plan.chapters ?? [], plan.programs ?? []];
  const targets = {
    global: new Tags(),
    chapters: chapters.map(() => new Tags()),
    programs: programs.map(({ metadata = [] }) => new Tags().fill(metadata)),
  };
  for (const { feed, metadata } of streams)
    if ('attachment' in feed) metadata.set('filename', basename(feed.attachment));

  const manual = applyMaps(context, output, targets);
  if (!manual.has('c'))
    for (const [index, tags] of targets.chapters.entries()) tags.fill(chapters[index]?.metadata ?? []);
  if (!manual.has('g')) {
    targets.global.fill(context.inputs[0]?.opened.description.metadata ?? []);
    for (const key of [...(plan.duration === undefined ? [] : ['duration']), ...NOT_CARRIED_OVER])
      targets.global.delete(key);
  }
  for (const stream of manual.has('s') ? [] : streams) {
    stream.metadata.fill(sourceStream(stream)?.description.metadata ?? []);
    if (stream.encoder) stream.metadata.delete('encoder');
  }

  for (const setting of settings.all('timestamp')) targets.global.set('creation_time', parseDate(setting));
  for (const { value } of settings.all('timecode')) targets.global.set('timecode', value);
  for (const setting of settings.all('metadata')) {
    const [, key, value = ''] = /^([^=]+)=(.*)$/s.exec(setting.value) ?? [];
    if (key === undefined) throw setting.invalid('key=value');
    const place = parsePlace(setting.specifier, setting);
    if (place.kind === 's' && key === 'rotate') rotate(matchStreams(place.which, streams, programs), value, setting);
    else for (const tags of targetsOf(place, targets, output, setting)) tags.set(key, value);
  }

  for (const stream of streams) {
    if (stream.encoder && !stream.metadata.has('encoder')) stream.metadata.set('encoder', encoderName(output, stream));
    stream.plan.metadata = stream.metadata.entries;
  }
  plan.metadata = targets.global.entries;
  for (const [index, chapter] of chapters.entries()) chapter.metadata = targets.chapters[index]?.entries;
  for (const [index, program] of programs.entries()) program.metadata = targets.programs[index]?.entries;
}

/** Formats no longer read a `rotate` tag, so it becomes a display matrix. */
function rotate(streams: readonly OutputStream[], degrees: string, setting: Setting): void {
  if (!Number.isFinite(Number(degrees))) throw setting.invalid('rotate=DEGREES');
  for (const { plan, type } of streams) if (type === 'video') plan.orientation = { rotation: Number(degrees) };
}

function encoderName({ plan }: OutputFile, { plan: { source }, encoder }: OutputStream): string {
  const flags = [plan.options?.fflags, 'encoder' in source ? source.encoder.options?.flags : undefined];
  const version = linkedBuild()
    .libraries.find(({ name }) => name === 'libavcodec')
    ?.version.join('.');
  return `Lavc${flags.some((list) => /(^|\+)bitexact/.test(list ?? '')) ? '' : version} ${encoder?.name}`;
}

/** A date and time, local unless it ends in Z or an offset, as the ISO text that formats expect. */
function parseDate(setting: Setting): string {
  const pattern = /^(?:(\d{4})-?(\d\d)-?(\d\d)[T ]?)?(\d\d):?(\d\d):?(\d\d)(\.\d+)?(Z|[+-]\d\d:\d\d)?$/i;
  const [whole, year, month, day, hours, minutes, seconds, fraction = '', zone = ''] =
    pattern.exec(setting.value) ?? [];
  const now = new Date();
  const date = year ? `${year}-${month}-${day}` : now.toISOString().slice(0, 10);
  const time =
    setting.value.toLowerCase() === 'now'
      ? now
      : new Date(whole ? `${date}T${hours}:${minutes}:${seconds}${fraction}${zone.toUpperCase()}` : Number.NaN);
  if (Number.isNaN(time.getTime())) throw setting.invalid('now, or a date and time such as 2024-05-31T18:30:00Z');
  return time.toISOString().replace('Z', '000Z');
}
