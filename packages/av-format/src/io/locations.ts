import { isAbsolute, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expectKeys, expectString, invalidArgument } from 'av-util/internal';

/** What FFmpeg opens by itself. A string is always a literal path; anything else is asked for by type. */
export type MediaLocation =
  | string
  | URL
  /** Exactly what the ffmpeg command would take, such as `concat:a.ts|b.ts` or `pipe:0`. */
  | { readonly url: string }
  /** Numbered files, such as `frame-%03d.png`. */
  | { readonly pattern: string }
  /** A capture or playback device, such as `{ device: 'x11grab', name: ':0' }`. */
  | { readonly device: string; readonly name?: string | undefined };

export interface ResolvedLocation {
  kind: 'path' | 'pattern' | 'url';
  /** A path or pattern is absolute, so that a later change of folder does not move it. */
  target: string;
  /** For messages. */
  label: string;
  device?: string;
}

/** Checks a `MediaLocation`. Returns nothing for a value of another kind. */
export function resolveLocation(name: string, value: unknown): ResolvedLocation | undefined {
  const file = (kind: 'path' | 'pattern', path: unknown): ResolvedLocation => {
    if (path === '') throw invalidArgument(name, 'a path', path);
    const label = expectString(name, path);
    const folder = kind === 'pattern' ? process.cwd().replaceAll('%', '%%') : process.cwd();
    // Not `resolve`, which would drop a ".." that follows a symbolic link.
    return { kind, target: isAbsolute(label) ? label : `${folder}${sep}${label}`, label };
  };
  const url = (target: string): ResolvedLocation => ({ kind: 'url', target, label: withoutPassword(target) });

  if (typeof value === 'string') return file('path', value);
  if (value instanceof URL) return value.protocol === 'file:' ? file('path', fileURLToPath(value)) : url(value.href);
  if (!isPlainObject(value)) return undefined;
  if ('url' in value) return url(expectString('url', expectKeys(name, value, ['url']).url));
  if ('pattern' in value) return file('pattern', expectKeys(name, value, ['pattern']).pattern);
  if ('device' in value) {
    const { device, name: target = '' } = expectKeys(name, value, ['device', 'name']);
    const resolved = { target: expectString('name', target), device: expectString('device', device) };
    return { kind: 'url', ...resolved, label: resolved.target || resolved.device };
  }
  return undefined;
}

/** An HTTP request has a `url` too, so only object literals count. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function withoutPassword(url: string): string {
  return url.replace(/^([a-z][\w+.-]*:\/\/[^/:@]*):[^/@]*@/i, '$1@');
}
