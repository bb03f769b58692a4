import { relative } from 'node:path';
import type { JobResult } from 'av-convert';
import { toError } from '../jobs/failure.js';
import type { RootTask } from '../jobs/format.js';
import { CANCELLED } from '../jobs/verdict.js';
import { type Place, within } from '../storage/place.js';
import type { Attempt } from './attempt.js';

const FILES_AT_ONCE = 8;
const PLAYLIST = /\.(m3u8|mpd)$/i;

async function inBatches<T>(items: readonly T[], size: number, work: (item: T) => Promise<void>): Promise<void> {
  for (let start = 0; start < items.length; start += size)
    await Promise.all(items.slice(start, start + size).map(work));
}

/** Moves what a job made from its scratch folder to where it belongs. A worker that dies on the way loses nothing. */
export class Publication {
  readonly #attempt: Attempt;
  readonly #task: RootTask;
  readonly #folder: Place;
  readonly #inputs: readonly Place[];

  constructor(attempt: Attempt, task: RootTask, folder: Place, sideFiles: readonly Place[] = []) {
    this.#attempt = attempt;
    this.#task = task;
    this.#folder = folder;
    this.#inputs = [task.source, ...sideFiles];
  }

  async expectWritable(...files: Place[]): Promise<void> {
    const { workplace, storeOf, verdict } = this.#attempt;
    // What an earlier attempt had begun to publish is the job's own.
    const mayReplace = this.#task.options.overwrite === true || (await verdict.read())?.state === 'publishing';
    await inBatches(files, FILES_AT_ONCE, async (file) => {
      await workplace.roots.expectWritable(file);
      await (await storeOf(file)).expectWritable(file, this.#inputs, mayReplace);
    });
  }

  async publish(scratch: string, result: JobResult): Promise<JobResult> {
    const attempt = this.#attempt;
    // An option such as hls_segment_filename can send files elsewhere, where they already are in place.
    const isStaged = (file: string) => file.startsWith(scratch);
    const placeOf = (file: string) => (isStaged(file) ? within(this.#folder, relative(scratch, file)) : file);
    const staged = result.files.filter(isStaged);
    await this.expectWritable(...staged.map(placeOf));
    await attempt.expectStillOurs();
    if (attempt.isRuledOut(await attempt.verdict.propose({ state: 'publishing' }))) throw toError(CANCELLED);

    const store = await attempt.storeOf(this.#folder);
    const put = (file: string) => store.put(file, placeOf(file));
    // A playlist must not name what is not there yet.
    const playlists = staged.filter((file) => PLAYLIST.test(file));
    await inBatches(
      staged.filter((file) => !PLAYLIST.test(file)),
      FILES_AT_ONCE,
      put,
    );
    await inBatches(playlists, 1, put);
    const published = { ...result, files: result.files.map(placeOf) };
    await attempt.verdict.recordPublished(published);
    return published;
  }
}
