import { isAbsolute } from 'node:path';
import type { JobOptions } from 'av-convert';
import { createError, expectString, invalidArgument, Roots } from 'av-convert/internal';
import { isOnS3, type Place, splitS3, toPlace } from '../storage/place.js';

const ADVICE = ' of the worker';

/** Untrusted mode with all lifted but the roots. */
const ONLY_ROOTS = {
  allowFormats: 'all',
  allowDecoders: 'all',
  maxPixels: Infinity,
  maxStreams: Infinity,
  maxDuration: Infinity,
  maxOutputBytes: Infinity,
  timeout: Infinity,
} as const;

/** Where a worker lets jobs read and write: in some folders, and under some prefixes on S3. */
export class WorkerRoots {
  readonly #folders: Roots;
  readonly #prefixes: readonly Place[];

  private constructor(folders: Roots, prefixes: readonly Place[]) {
    this.#folders = folders;
    this.#prefixes = prefixes;
  }

  static async of(roots: readonly (string | URL)[]): Promise<WorkerRoots> {
    if (!Array.isArray(roots) || roots.length === 0) throw invalidArgument('roots', 'one or more folders', roots);
    const places = roots.map((root) => toPlace('root', root));
    const folders = places.filter((place) => !isOnS3(place));
    return new WorkerRoots(await Roots.of(folders, ADVICE), places.filter(isOnS3));
  }

  expectReadable(place: Place): Promise<void> {
    return this.#expect('read', place, () => this.#folders.expectReadable(place));
  }

  expectWritable(place: Place): Promise<void> {
    return this.#expect('write', place, () => this.#folders.expectWritable(place));
  }

  /**
   * Options under which av-convert checks each plan before it runs, and holds to the roots whatever playlists, filters,
   * codecs and formats open. A job that is untrusted already keeps its limits, and its own roots if they are ours too.
   */
  async confine<Options extends JobOptions>(options: Options, scratch: readonly string[]): Promise<Options> {
    if (!options.untrusted) {
      return {
        isolate: false,
        ...options,
        untrusted: { ...ONLY_ROOTS, roots: [...this.#folders.folders, ...scratch] },
      };
    }
    const { roots = [], ...limits } = options.untrusted === true ? {} : options.untrusted;
    for (const root of roots) await this.expectReadable(root as Place);
    // JSON has no Infinity.
    const restored = Object.entries(limits).map(([name, value]) => [name, value === 'inf' ? Infinity : value]);
    return { ...options, untrusted: { ...Object.fromEntries(restored), roots: [...roots, ...scratch] } };
  }

  async #expect(doing: string, place: Place, checkPath: () => Promise<void>): Promise<void> {
    if (isAbsolute(expectString('a place', place))) return await checkPath();
    if (!isOnS3(place)) throw invalidArgument('a place', 'an absolute path or s3://bucket/key', place);
    splitS3(place);
    if (this.#prefixes.some((prefix) => `${place}/`.startsWith(`${prefix}/`))) return;
    throw createError('permission-denied', `Cannot ${doing} '${place}': it is not under a root${ADVICE}`, {
      file: place,
    });
  }
}
