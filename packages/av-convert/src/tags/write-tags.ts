import { access, constants, realpath, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { createError, invalidArgument } from 'av-util/internal';
import type { Job } from '../job/job.js';
import { type JobResult, type JobScope, onFile, pathOf, startJob } from '../shared/index.js';
import { type Changes, readChanges, WRITE_KEYS, type WriteTagsOptions } from './changes.js';
import { ID3_FORMATS, rewriteId3 } from './id3/file.js';
import { rewriteMp4 } from './mp4/file.js';
import { type Inspected, inspect, type Tags } from './read-tags.js';
import { remux } from './remux.js';
import { draftFor, openReader, publish, writePieces } from './rewrite.js';

/**
 * Changes a file's tags, cover art and chapters, and encodes nothing. The new file is written beside the old, and takes
 * its place in one step.
 */
export function writeTags(file: string | URL, options: WriteTagsOptions): Job<JobResult> {
  return startJob(options, WRITE_KEYS, async (scope) => {
    const given = expectPath('file', file);
    const path = await onFile('read', given, realpath(given));
    if (!(await stat(path)).isFile()) throw invalidArgument('file', 'a regular file', given);
    const target = options.output === undefined ? path : resolve(expectPath('output', options.output));
    scope.protect(path);
    if (options.output !== undefined) await scope.expectWritable(target);
    else await onFile('write', given, access(path, constants.W_OK));

    const before = await inspect(scope, path);
    const changes = await readChanges(options, before.duration);
    const { draft, losses } = await writeDraft(scope, path, target, before, changes);
    for (const loss of losses) scope.report.note('lost', 'tags-lost', loss);
    // Half a file must never replace a whole one.
    if (options.explain || scope.control.isStopping) return scope.result();
    if (losses.length > 0 && options.output === undefined && !options.allowLoss) {
      const message = `'${given}' is left as it was. ${losses.join(' ')} To go on all the same, set allowLoss`;
      throw createError('unsupported', message, { file: given });
    }
    scope.countOutput((await stat(draft)).size);
    return scope.result([{ files: [target], size: await publish(draft, target, path) }]);
  });
}

function expectPath(name: string, place: unknown): string {
  const path = pathOf(place);
  if (path === undefined) throw invalidArgument(name, 'a path', place);
  return path;
}

async function writeDraft(scope: JobScope, path: string, target: string, before: Inspected, changes: Changes) {
  const isMp4 = before.format === 'mov';
  const draft = await draftFor(scope, target);
  const edit = async (from: string, rewriter: typeof rewriteMp4, wanted: Changes) => {
    const file = await openReader(scope, from);
    const rewrite = await rewriter(file, wanted);
    if (!scope.options.explain) await writePieces(scope, file, rewrite, draft, target);
    return { draft, losses: rewrite.losses };
  };
  if (ID3_FORMATS.includes(before.format)) return edit(path, rewriteId3, changes);
  if (isMp4 && !changes.chapters) return edit(path, rewriteMp4, changes);

  const copy = isMp4 ? await draftFor(scope, target) : draft;
  const losses = await remux(scope, path, before, isMp4 ? { ...changes, covers: [] } : changes, copy);
  if (scope.options.explain || scope.control.isStopping) return { draft, losses };
  if (isMp4) await edit(copy, rewriteMp4, withRestored(changes, before.content, (await inspect(scope, copy)).content));
  return { draft, losses: [...losses, ...compare(before, (await inspect(scope, draft)).content, changes)] };
}

/** FFmpeg writes only some of MP4's tags, so the others are set again along with the new. */
function withRestored(changes: Changes, old: Tags, carried: Tags): Changes {
  const missing = Object.entries(changes.clear ? {} : old.tags).filter(([name, value]) => carried.tags[name] !== value);
  const restored = missing.map(([name, value]) => [name, { spelling: name, value }] as const);
  return { ...changes, tags: new Map([...restored, ...changes.tags]), covers: changes.covers ?? old.covers };
}

/** Muxers pass over what they cannot store in silence. What was asked for must be there; what else is gone is a loss. */
function compare({ content: old, format }: Inspected, now: Tags, { tags, clear, covers, chapters }: Changes): string[] {
  const refused = [
    ...[...tags].flatMap(([name, { value }]) =>
      value !== undefined && now.tags[name] !== value ? [`this ${name} tag`] : [],
    ),
    ...(covers && now.covers.length < covers.length ? ['cover art'] : []),
    ...(chapters && now.chapters.length < chapters.length ? ['chapters'] : []),
  ];
  if (refused.length > 0) throw createError('unsupported', `Format ${format} cannot be given ${refused.join(' or ')}`);
  const gone = Object.keys(clear ? {} : old.tags).filter(
    (name) => !tags.has(name) && !Object.hasOwn(now.tags, name) && name !== 'encoder',
  );
  return [
    ...(gone.length > 0 ? [`These tags cannot be carried over: ${gone.join(', ')}.`] : []),
    ...(!covers && now.covers.length < old.covers.length ? ['Cover art cannot be carried over.'] : []),
    ...(!chapters && now.chapters.length < old.chapters.length ? ['The chapters cannot be carried over.'] : []),
  ];
}
