import { openSource } from 'av-format/internal';
import type { InputDescription } from 'av-util/internal';
import type { PlanOutput, PlanTags } from '../plan/plan.js';
import type { WrittenOutput } from '../plan/run-plan.js';
import type { FormatContext } from './draft.js';

/** Tags that muxers replace with their own. */
const REWRITTEN = /^(handler_name|duration|encoder)$/i;
/** Formats that keep any tag, and those that keep chapters. */
const KEEP_TAGS = ['matroska', 'webm', 'ogg', 'ogv', 'oga', 'opus', 'flac', 'mp3', 'nut'];
const KEEP_CHAPTERS = [...KEEP_TAGS.filter((name) => name !== 'flac'), 'mp4', 'mov', 'ipod', 'asf'];
/** Like MP4, these are read back without decoding anything. */
const ALL_IN_HEADER = ['matroska', 'webm', 'mp3', 'flac', 'wav'];

const tagsIn = ({
  metadata = [],
  streams,
}: {
  metadata?: PlanTags | undefined;
  streams: readonly { metadata?: PlanTags | undefined }[];
}) => [...metadata, ...streams.flatMap((stream) => stream.metadata ?? [])];

/** Muxers pass over tags and chapters in silence, so what was written is read back and compared with the plan. */
export async function noteLosses(
  context: FormatContext,
  planned: PlanOutput,
  written: WrittenOutput | undefined,
): Promise<void> {
  const { container, scope } = context;
  const wanted = tagsIn(planned).filter(([key, value]) => !REWRITTEN.test(key) && value !== '' && value !== 'und');
  const chapters = planned.chapters?.length ?? 0;
  if (wanted.length === 0 && chapters === 0) return;
  const found = await readBack(context, written);
  const kept = found && tagsIn(found);
  // A format may store a tag under another name, or tidy its value.
  const isKept = ([key, value]: [string, string]) =>
    kept
      ? kept.some(([name, text]) => name.toLowerCase() === key.toLowerCase() || (text === value && value.length > 2))
      : KEEP_TAGS.includes(container.name);
  const lost = [...new Set(wanted.filter((tag) => !isKept(tag)).map(([key]) => key))];
  const verb = found ? 'does not keep' : 'may not keep';
  if (lost.length > 0)
    scope.report.note('lost', 'tags-lost', `Format ${container.label} ${verb} these tags: ${lost.join(', ')}.`);
  if (found ? found.chapters.length < chapters : chapters > 0 && !KEEP_CHAPTERS.includes(container.name)) {
    scope.report.note('lost', 'chapters-lost', `Format ${container.label} does not keep the chapters.`);
  }
}

async function readBack(
  { scope, container }: FormatContext,
  written: WrittenOutput | undefined,
): Promise<InputDescription | undefined> {
  const source = written?.bytes ?? (written?.files.length === 1 ? written.files[0] : undefined);
  if (source === undefined) return undefined;
  try {
    const { handle, description } = await openSource(source, {
      signal: scope.life.signal,
      options: { probesize: 1 << 16 },
      probe: !container.isMp4 && !ALL_IN_HEADER.includes(container.name),
      describesOnly: true,
      // What was copied into it is still a stranger's.
      untrusted: scope.options.untrusted,
    });
    await handle.close();
    return description;
  } catch {
    // Raw formats cannot be opened unaided, and the output is whole all the same.
    return undefined;
  }
}
