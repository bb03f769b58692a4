import type { JobOptions } from 'av-convert';
import { createError, encodeOptionValue, invalidArgument, Rational } from 'av-convert/internal';
import { toPlace } from '../storage/place.js';

/** FFmpeg's options that hold keys or credentials, as a name or within a filter's text. */
const SECRET = /\b(\w*(?:cryption|enc|audible)_key|activation_bytes|password|passphrase|cookies|headers)\b/;
const SECRET_NAME = new RegExp(`^${SECRET.source}$`);
const SECRET_IN_GRAPH = new RegExp(`${SECRET.source}\\\\*=`);

function refuseSecret(name: string): never {
  throw createError('invalid-argument', `The option ${name} holds a secret, and a queued job is stored in the clear`);
}

/** Options as JSON that means the same on a worker. What JSON would change or drop in silence is refused. */
export function toPortable<Options extends JobOptions>(options: Options): Options {
  const { untrusted } = options;
  const roots = typeof untrusted === 'object' ? untrusted?.roots?.map((root) => toPlace('root', root)) : undefined;
  return convert(roots ? { ...options, untrusted: { ...Object(untrusted), roots } } : options, 'options') as Options;
}

function convert(value: unknown, name: string): unknown {
  const isInfinite = typeof value === 'number' && !Number.isFinite(value);
  if (isInfinite || typeof value === 'bigint' || value instanceof Rational || value instanceof Uint8Array) {
    return encodeOptionValue(name, value);
  }
  if (typeof Object(value).toJSON === 'function') return convert(Object(value).toJSON(), name);
  if (Array.isArray(value)) return value.map((item) => convert(item, name));
  if (typeof value === 'string' && name.endsWith('.filters')) {
    const secret = SECRET_IN_GRAPH.exec(value)?.[1];
    if (secret) refuseSecret(secret);
  }
  if (Object(value) !== value) return value;
  if (![Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    throw invalidArgument(name, 'plain data, which can be sent to a worker', value);
  }
  const entries = Object.entries(value as object).filter(([, item]) => item !== undefined);
  const secret = name.endsWith('.tags') ? undefined : entries.find(([key]) => SECRET_NAME.test(key));
  if (secret) refuseSecret(secret[0]);
  return Object.fromEntries(entries.map(([key, item]) => [key, convert(item, `${name}.${key}`)]));
}
