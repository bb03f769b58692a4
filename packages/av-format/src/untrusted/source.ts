import { createError } from 'av-util/internal';
import { protocolOf } from '../formats/protocols.js';
import { resolveLocation } from '../io/locations.js';
import { ROOTS_ADVICE, Roots } from './roots.js';
import { type ResolvedUntrusted, toNativeUntrusted } from './settings.js';

/** The others name further URLs, or listen. */
const PLAIN_PROTOCOLS = ['file', 'pipe', 'fd', 'http', 'https'];

/** Checks a source that is about to be opened, and gives the rules for the addon to open it by. */
export async function rulesFor(source: unknown, settings: ResolvedUntrusted): Promise<object> {
  const roots = await Roots.of(settings.roots, ROOTS_ADVICE);
  await expectNamedSource(source, roots);
  return toNativeUntrusted(settings, roots);
}

/** What the caller names needs no root. But a path that starts in one, such as an unpacked upload, may not leave it. */
async function expectNamedSource(source: unknown, roots: Roots): Promise<void> {
  const location = resolveLocation('source', source);
  if (!location) return;
  const { kind, target, label, device } = location;
  const protocol = kind === 'url' ? protocolOf(target) : 'file';
  if (device !== undefined || !PLAIN_PROTOCOLS.includes(protocol ?? '')) {
    const message = `Cannot open '${label}': untrusted input must be a file, bytes, a stream, or an http or https URL`;
    throw createError('permission-denied', message, { file: label });
  }
  const path = kind === 'url' ? target.replace(/^file:/, '') : target;
  if (protocol === 'file' && roots.seemsToHold(path)) await roots.expectWritable(path, 'read');
}
