import { isIP } from 'node:net';
import type { ConnectionOptions as TlsOptions } from 'node:tls';
import { createError, expectObject } from 'av-convert/internal';
import type { RedisOptions } from 'ioredis';

export interface RedisSettings {
  /** For a URL that has none, which keeps it out of process lists and logs. */
  password?: string | undefined;
  /** For `rediss://`: Node's TLS options, such as `ca`, `cert` and `key`. */
  tls?: TlsOptions | undefined;
}

export interface Address {
  /** Where it is, without any secret. */
  readonly label: string;
  readonly queueName: string;
  readonly options: Pick<RedisOptions, 'host' | 'port' | 'db' | 'username' | 'password' | 'tls'>;
}

const FORM = 'redis://[[user]:password@]host[:port][/database][?name=queue], or rediss:// for TLS';

/** No message repeats the URL, since even a malformed one may hold a password. */
export function parseAddress(given: string | URL, { password, tls }: RedisSettings): Address {
  const refuse = (problem: string) => createError('invalid-argument', `The queue's URL ${problem}. Expected ${FORM}`);
  const decode = (text: string) => {
    try {
      return decodeURIComponent(text) || undefined;
    } catch {
      throw refuse('has a % that is not written as %25');
    }
  };
  const url = URL.canParse(String(given)) ? new URL(given) : undefined;
  if (!url?.hostname || url.hash || !/^\/?\d*$/.test(url.pathname)) {
    throw refuse('cannot be read; in a password, write / ? # as %2F %3F %23');
  }
  if (!['redis:', 'rediss:'].includes(url.protocol)) throw refuse('has another scheme');
  if ([...url.searchParams.keys()].some((key) => key !== 'name')) throw refuse('has an unknown parameter');
  const queueName = url.searchParams.get('name') ?? 'av';
  if (!/^[\w.-]+$/.test(queueName)) throw refuse('has a name with more than letters, digits and _ . -');
  if (password !== undefined && typeof password !== 'string') {
    throw createError('invalid-argument', 'Expected a string for password');
  }
  const isSecure = url.protocol === 'rediss:';
  if (tls !== undefined && !isSecure) throw refuse('must start with rediss:// for the tls option to apply');

  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || 6379);
  return {
    label: `${url.hostname}:${port}`,
    queueName,
    options: {
      host,
      port,
      db: Number(url.pathname.slice(1)),
      username: decode(url.username),
      password: decode(url.password) ?? password,
      tls: isSecure ? { servername: isIP(host) ? undefined : host, ...expectObject('tls', tls ?? {}) } : undefined,
    },
  };
}
