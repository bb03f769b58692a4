import { lstat, readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createError, expectString, hasRawBytes, invalidArgument } from 'av-util/internal';

export const ROOTS_ADVICE = '. To allow it, add its place to untrusted.roots';

const withSeparator = (folder: string): string => (folder.endsWith(sep) ? folder : folder + sep);

/** Not `resolve`, which would drop a ".." that follows a symbolic link. */
const absolute = (path: string): string => (isAbsolute(path) ? path : withSeparator(process.cwd()) + path);

/** The places in which files may be opened. All checks follow symbolic links, and reject with `permission-denied`. */
export class Roots {
  /** Real paths. */
  readonly folders: readonly string[];
  /** Each ends with a slash. */
  readonly urls: readonly string[];
  readonly #spellings: readonly string[];
  readonly #advice: string;

  private constructor(folders: string[], urls: string[], spellings: string[], advice: string) {
    [this.folders, this.urls, this.#spellings, this.#advice] = [folders, urls, spellings, advice];
  }

  /** `advice` ends the message of each refusal. */
  static async of(roots: readonly (string | URL)[], advice = ''): Promise<Roots> {
    const [paths, urls]: [string[], string[]] = [[], []];
    for (const root of roots) {
      if (root === '') throw invalidArgument('each root', 'a folder', root);
      if (!(root instanceof URL)) paths.push(expectString('each root', root));
      else if (root.protocol === 'file:') paths.push(fileURLToPath(root));
      else if (/^https?:$/.test(root.protocol)) urls.push(`${root.origin}${root.pathname.replace(/\/?$/, '/')}`);
      else throw invalidArgument('each root', 'a folder, or an http or https URL', root.href);
    }
    const folders = await Promise.all(paths.map(realFolder));
    return new Roots(folders, urls, [...folders, ...paths.map((path) => resolve(path))], advice);
  }

  /** Whether the path starts with a root as it is written, wherever it then leads. */
  seemsToHold(path: string): boolean {
    const spellings = [absolute(path), resolve(path)];
    return this.#spellings.some((root) => spellings.some((spelt) => spelt.startsWith(withSeparator(root))));
  }

  /** A file that is missing is refused like one outside, unless its place is inside. */
  async expectReadable(path: string): Promise<void> {
    await this.expectWritable(path, 'read');
    const found = await stat(path).catch(() => undefined);
    if (!found) throw createError('not-found', `Cannot read '${path}': No such file or directory`, { file: path });
    if (!found.isFile() && !found.isDirectory()) throw this.#refusal('read', path);
  }

  /** The path need not exist yet. */
  async expectWritable(path: string, doing = 'write'): Promise<void> {
    // Node and FFmpeg would not mean the same file by such a name.
    const real = hasRawBytes(expectString('a path', path)) ? undefined : await realPlace(absolute(path));
    const isInside = real && this.folders.some((root) => withSeparator(real).startsWith(withSeparator(root)));
    if (!isInside) throw this.#refusal(doing, path);
  }

  /** For a folder in which files of any name may be opened, so that no link in it may lead out. */
  async expectWritableFolder(folder: string, doing = 'write'): Promise<void> {
    await this.expectWritable(folder, doing);
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      if (entry.isSymbolicLink()) await this.expectWritable(withSeparator(folder) + entry.name, doing);
    }
  }

  #refusal(doing: string, file: string): Error {
    return createError('permission-denied', `Cannot ${doing} '${file}': it is not under a root${this.#advice}`, {
      file,
    });
  }
}

async function realFolder(path: string): Promise<string> {
  const real = await realpath(path).catch(() => undefined);
  if (real !== undefined && (await stat(real)).isDirectory()) return real;
  throw createError('not-found', `The root '${path}' is not a folder`, { file: path });
}

/** Where a file is, or would be if it were made. Nothing for a link that leads nowhere, since writing would follow it. */
async function realPlace(path: string): Promise<string | undefined> {
  const real = await realpath(path).catch(() => undefined);
  if (real !== undefined) return real;
  const isAbsent = await lstat(path).then(
    () => false,
    ({ code }) => code === 'ENOENT',
  );
  // Another process may have made it since the first look.
  if (!isAbsent) return await realpath(path).catch(() => undefined);
  if (basename(path) === '..' || dirname(path) === path) return undefined;
  const parent = await realPlace(dirname(path));
  return parent && join(parent, basename(path));
}
