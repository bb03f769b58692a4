import path from 'node:path';
import { createError, expectString, invalidArgument, pathOf } from 'av-convert/internal';

/** Where media lies, the same for every machine: an absolute path, or `s3://bucket/key` with the key as it is. */
export type Place = string;

const S3 = 's3://';

export function isOnS3(place: Place): boolean {
  return place.startsWith(S3);
}

/** Some servers resolve dots and doubled slashes in a key, which would lead out of a root. */
export function splitS3(place: Place): { Bucket: string; Key: string } {
  const [Bucket = '', ...names] = place.slice(S3.length).split('/');
  if (!/^\w[\w.-]*$/.test(Bucket) || names.some((name) => /^\.{0,2}$/.test(name))) {
    throw invalidArgument('a place on S3', 's3://bucket/key, with no empty name, . or .. in the key', place);
  }
  return { Bucket, Key: names.join('/') };
}

/** A string is a path, as in all the libraries; S3 is asked for with a URL object. */
export function toPlace(name: string, given: unknown): Place {
  const file = pathOf(given);
  if (file?.startsWith(S3)) {
    throw createError('invalid-argument', `A string is a path. For S3, give ${name} as new URL('s3://…')`);
  }
  if (file) return path.resolve(expectString(name, file));
  if (!(given instanceof URL) || given.protocol !== 's3:') {
    const expected = 'a path in a shared folder or an s3:// URL';
    throw createError('invalid-argument', `Workers must be able to reach the ${name}, so it must be ${expected}`);
  }
  if (given.username || given.password) {
    throw createError('invalid-argument', `The ${name} has credentials in its URL. Each worker uses its own`);
  }
  if (/[?#]|%(?![\da-f]{2})/i.test(given.href)) {
    throw createError('invalid-argument', `In the URL of the ${name}, write ? # % as %3F %23 %25`);
  }
  const key = Buffer.from(given.pathname.replace(/%(..)/g, toByte), 'latin1').toString();
  const place = `${S3}${given.host}${key.replace(/\/$/, '')}`;
  splitS3(place);
  return place;
}

const toByte = (_: string, hex: string) => String.fromCharCode(Number.parseInt(hex, 16));

export function within(folder: Place, name: string): Place {
  return isOnS3(folder) ? `${folder}/${name.replaceAll(path.sep, '/')}` : path.join(folder, name);
}

export function parentOf(place: Place): Place {
  return isOnS3(place) ? place.slice(0, place.lastIndexOf('/')) : path.dirname(place);
}

export function nameOf(place: Place): string {
  return isOnS3(place) ? place.slice(place.lastIndexOf('/') + 1) : path.basename(place);
}
