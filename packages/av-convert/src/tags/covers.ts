import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { PlanStream } from '../plan/plan.js';
import { type JobScope, onFile } from '../shared/index.js';

interface Picture {
  readonly mimeType: string | undefined;
  readonly data: Uint8Array;
}

const extensionOf = ({ mimeType }: Picture) => (mimeType === 'image/png' ? 'png' : 'jpg');

/** Gives the path of a copy that lasts as long as the job. */
export async function saveCover(scope: JobScope, cover: Picture): Promise<string> {
  const path = join(await scope.tempFolder(), `cover.${extensionOf(cover)}`);
  await onFile('write', path, writeFile(path, cover.data));
  return path;
}

/** Matroska would take a copied cover for a video of one frame, so it is attached as a file. */
export async function attachCover(
  scope: JobScope,
  cover: Picture,
  index: number,
  name: string | undefined,
): Promise<PlanStream> {
  return {
    source: { kind: 'attachment', path: await saveCover(scope, cover) },
    metadata: [
      ['filename', name ?? `cover${index || ''}.${extensionOf(cover)}`],
      ['mimetype', cover.mimeType ?? 'image/jpeg'],
    ],
  };
}
