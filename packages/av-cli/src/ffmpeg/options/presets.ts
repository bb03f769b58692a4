import { existsSync, readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { createError } from 'av-convert/internal';
import type { Command } from '../../common/index.js';
import { isLibraryOption } from '../../common/library-options.js';
import { type Setting, usageError } from '../../common/setting.js';
import { toSetting } from './parse.js';
import { ROWS } from './rows.js';
import { readTextFile } from './text-file.js';

const SYSTEM_FOLDERS = ['/usr/local/share/ffmpeg', '/usr/share/ffmpeg'];

/** A file whose extension may be in either case. */
function findIn(folder: string, name: string): string | undefined {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  const { dir, name: stem, ext } = parse(path);
  try {
    const found = readdirSync(dir).find(
      (other) => other.startsWith(stem) && other.slice(stem.length).toLowerCase() === ext,
    );
    return found && join(dir, found);
  } catch {
    return undefined;
  }
}

function find(setting: Setting, folders: (string | undefined)[], names: string[]): string {
  const searched = [...folders, ...SYSTEM_FOLDERS].filter((folder) => folder !== undefined);
  const path = searched.flatMap((folder) => names.map((name) => findIn(folder, name))).find(Boolean);
  if (path !== undefined) return path;
  const message = `Preset '${setting.value}' of ${setting.typed} not found: no ${names.join(' or ')} in ${searched.join(', ')}`;
  throw createError('not-found', message);
}

function read(command: Command, path: string, { typed }: Setting): [key: string, value: string][] {
  return readTextFile(command, path, typed)
    .split('\n')
    .flatMap((text, index) => {
      const line = text.trim();
      if (line === '' || line.startsWith('#')) return [];
      const [, key, value] = /^([^=]+?)\s*=\s*(.+)$/.exec(line) ?? [];
      if (key === undefined || value === undefined) throw usageError(`Line ${index + 1} of ${path} is not key=value`);
      const [name = ''] = key.split(':');
      if (!ROWS.has(name) && !isLibraryOption(name))
        throw usageError(`Unknown option '${key}' in line ${index + 1} of ${path}`);
      return [[key, value]];
    });
}

/** The options that `-fpre`, `-vpre`, `-apre` or `-spre` stands for. `codec` is the one chosen so far for its type. */
export function expandPreset(setting: Setting, codec: string | undefined, command: Command): Setting[] {
  const { env } = command.io;
  const names = [`${setting.value}.ffpreset`, ...(codec ? [`${codec}-${setting.value}.ffpreset`] : [])];
  const folders = [env.FFMPEG_DATADIR, env.HOME && join(env.HOME, '.ffmpeg')];
  const path = setting.name === 'fpre' ? setting.value : find(setting, folders, names);
  return read(command, path, setting).map(([key, value]) => toSetting(key, value, `${key} in ${path}`));
}

/** The encoder options that `-pre` stands for. */
export function readEncoderPreset(setting: Setting, encoder: string, command: Command): Record<string, string> {
  const { env } = command.io;
  const names = [`${encoder}-${setting.value}.avpreset`, `${setting.value}.avpreset`];
  return Object.fromEntries(
    read(command, find(setting, [env.AVCONV_DATADIR, env.HOME && join(env.HOME, '.avconv')], names), setting),
  );
}
