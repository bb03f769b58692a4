import { createHash } from 'node:crypto';
import { lstat, readdir, readFile, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { AvError, getFFmpegBuild } from 'av-util';
import { abortable, createError } from 'av-util/internal';
import { onFile, pathOf, statOf } from '../shared/paths.js';
import type { JobScope } from '../shared/scope.js';
import { lockFolder } from './folder-lock.js';
import { isIntact } from './piece-bytes.js';
import { type PieceRecord, type Split, VERSION } from './pieces.js';

const MANIFEST = 'av-manifest.json';
/** Nothing else in the folder is ever removed. */
const OWN_FILE = /^(av-manifest\.json|[av]\d+(-\d+)?\.piece)(\.([\da-f]{8}\.)?tmp)?$/;
const LONGEST_NAME = 240;

interface Manifest {
  version: typeof VERSION;
  fingerprint: string;
  ffmpeg: string;
  records: PieceRecord[];
}

/** Where the finished pieces of a conversion are kept until it is done, with a manifest that lists them. */
export class WorkFolder {
  /** By the piece's id. */
  readonly records = new Map<string, PieceRecord>();
  readonly #path: string;
  readonly #split: Split;
  #saved: Promise<unknown> = Promise.resolve();
  #isSpent = false;

  private constructor(path: string, split: Split) {
    this.#path = path;
    this.#split = split;
  }

  /** Takes the folder until the job ends, with what an earlier run left that is still good. Nothing if it is stopped. */
  static async open(
    scope: JobScope,
    split: Split,
    named: string | undefined,
    destination: unknown,
  ): Promise<WorkFolder | undefined> {
    const path = resolve(named ?? (await besideOutput(destination)) ?? (await inTemporaryFolder(split)));
    const unlock = await onFile('use the work folder', path, lockFolder(scope, path, named !== undefined)).catch(
      (error) => {
        throw error.cause instanceof AvError ? error.cause : error;
      },
    );
    if (!unlock) return undefined;
    const folder = new WorkFolder(path, split);
    scope.defer(async () => {
      await unlock();
      await rmdir(path).catch(() => {});
    });
    await folder.#takeStock(scope);
    scope.defer(() => folder.#tidy());
    return folder;
  }

  pathOf(id: string): string {
    return join(this.#path, `${id}.piece`);
  }

  /** Resolves once the manifest on disk lists the piece. */
  async add(record: PieceRecord): Promise<void> {
    this.records.set(record.id, record);
    const save = () => this.#save();
    this.#saved = this.#saved.then(save, save);
    await this.#saved;
  }

  /** Has the folder removed when the job ends. */
  spend(): void {
    this.#isSpent = true;
  }

  async #save(): Promise<void> {
    const manifest: Manifest = {
      version: VERSION,
      fingerprint: this.#split.fingerprint,
      ffmpeg: getFFmpegBuild().version,
      records: [...this.records.values()],
    };
    const file = join(this.#path, MANIFEST);
    await onFile('write', file, writeFile(`${file}.tmp`, JSON.stringify(manifest), { flush: true }));
    await onFile('write', file, rename(`${file}.tmp`, file));
  }

  async #takeStock({ report, life }: JobScope): Promise<void> {
    const discard = (why: string) => report.note('changed', 'work-discarded', `Earlier work is done again. ${why}`);
    const manifest = await readManifest(join(this.#path, MANIFEST));
    if (manifest === 'damaged') discard('Its manifest is damaged.');
    else if (manifest && manifest.fingerprint !== this.#split.fingerprint) discard('The input has changed.');
    else if (manifest && manifest.ffmpeg !== getFFmpegBuild().version) discard('The version of FFmpeg has changed.');
    else {
      const keys = new Map(this.#split.pieces.map(({ id, key }) => [id, key]));
      for (const record of manifest?.records ?? []) {
        if (!keys.has(record.id) || keys.get(record.id) !== record.key) discard('The settings have changed.');
        else if (await isIntact(record, this.pathOf(record.id), life.signal)) this.records.set(record.id, record);
        else discard('Some of it is damaged or missing.');
      }
    }
    // An abort has cut the checking short, and must not cost the pieces that were not checked.
    await abortable(Promise.resolve(), life.signal);
    await this.#tidy();
  }

  /** Removes whatever of ours is of no more use. */
  async #tidy(): Promise<void> {
    const kept = new Set(this.#isSpent ? [] : [...this.records.keys()].map((id) => basename(this.pathOf(id))));
    if (kept.size > 0) kept.add(MANIFEST);
    for (const name of await readdir(this.#path).catch(() => [])) {
      if (OWN_FILE.test(name) && !kept.has(name)) await rm(join(this.#path, name), { force: true });
    }
  }
}

/** Unlike the system's temporary folder, that place has room for the output and survives a restart. */
async function besideOutput(destination: unknown): Promise<string | undefined> {
  const path = pathOf(destination);
  if (path === undefined || Buffer.byteLength(basename(path)) > LONGEST_NAME) return undefined;
  return (await statOf(path))?.isFile() === false ? undefined : `${path}.chunks`;
}

async function inTemporaryFolder({ pieces }: Split): Promise<string> {
  const user = process.getuid?.();
  const hash = createHash('sha256').update(JSON.stringify([user, pieces.map(({ key }) => key)]));
  const path = join(tmpdir(), `av-chunks-${hash.digest('hex').slice(0, 24)}`);
  const existing = await lstat(path).catch(() => undefined);
  if (!existing || (existing.isDirectory() && existing.uid === (user ?? existing.uid))) return path;
  throw createError('permission-denied', `'${path}' is not a folder of this user. To name another, set workFolder`);
}

async function readManifest(file: string): Promise<Manifest | 'damaged' | undefined> {
  if (!(await statOf(file))) return undefined;
  const text = await onFile('read', file, readFile(file, 'utf8'));
  let manifest: Manifest;
  try {
    manifest = Object(JSON.parse(text.replace(/^\uFEFF/, '')));
  } catch {
    return 'damaged';
  }
  if (manifest.version !== undefined && manifest.version !== VERSION) {
    const message = `'${file}' is of version ${manifest.version}, and this release knows only ${VERSION}`;
    throw createError('unsupported', `${message}. Remove its folder, or set another workFolder`, { file });
  }
  const isWhole =
    manifest.version &&
    Array.isArray(manifest.records) &&
    manifest.records.every((record) => record?.version === VERSION);
  return isWhole ? manifest : 'damaged';
}
