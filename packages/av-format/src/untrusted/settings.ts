import { parseTime, type Time } from 'av-util';
import { expectInteger, expectKeys, expectString, invalidArgument } from 'av-util/internal';
import { COMMON_CODECS, COMMON_FORMATS } from './common-media.js';

/** `Infinity` lifts a cap. */
export interface UntrustedSettings {
  /** Folders, and `http(s):` URL objects, under which a playlist or a filter may open files. By default there are none. */
  roots?: readonly (string | URL)[] | undefined;
  /** In each picture that is decoded. The default is 8192 times 8192. */
  maxPixels?: number | undefined;
  /** In each input, attachments included. The default is 256. */
  maxStreams?: number | undefined;
  /** Of each input, as stated and as read. The default is 24 hours. */
  maxDuration?: Time | undefined;
  /** What a job may write. The default is 64 GiB. */
  maxOutputBytes?: number | undefined;
  /** How long a job may run, or an input stay open. The default is 6 hours. */
  timeout?: Time | undefined;
  /** Demuxers beside the common ones. */
  allowFormats?: readonly string[] | 'all' | undefined;
  /** Decoders or coding formats beside the common ones. */
  allowDecoders?: readonly string[] | 'all' | undefined;
}

export interface UntrustedOptions {
  /** For a stranger's media: allows only common formats and codecs, opens nothing else, and caps the work. */
  untrusted?: boolean | UntrustedSettings | undefined;
}

/** Times are in seconds. */
export type ResolvedUntrusted = {
  readonly [Key in keyof UntrustedSettings]-?: Key extends 'maxDuration' | 'timeout'
    ? number
    : NonNullable<UntrustedSettings[Key]>;
};

const DEFAULTS: ResolvedUntrusted = {
  roots: [],
  maxPixels: 8192 * 8192,
  maxStreams: 256,
  maxDuration: 24 * 3600,
  maxOutputBytes: 64 * 2 ** 30,
  timeout: 6 * 3600,
  allowFormats: [],
  allowDecoders: [],
};

/** Checks the option and fills in its defaults. The result is itself a valid value for it. */
export function resolveUntrusted(given: UntrustedOptions['untrusted']): ResolvedUntrusted | undefined {
  if (given === undefined || given === false) return undefined;
  if (given === true) return DEFAULTS;
  if (typeof given !== 'object') throw invalidArgument('untrusted', 'true, false or an object', given);
  const settings = expectKeys('untrusted', given, Object.keys(DEFAULTS));
  const count = (key: 'maxPixels' | 'maxStreams' | 'maxOutputBytes'): number => {
    const { [key]: value = DEFAULTS[key] } = settings;
    return value === Infinity ? value : expectInteger(`untrusted.${key}`, value, 1, Number.MAX_SAFE_INTEGER);
  };
  const time = (key: 'maxDuration' | 'timeout'): number => {
    const { [key]: value = DEFAULTS[key] } = settings;
    const seconds = value === Infinity ? value : parseTime(value, `untrusted.${key}`);
    if (seconds > 0) return seconds;
    throw invalidArgument(`untrusted.${key}`, 'a time above 0', value);
  };
  const names = (key: 'allowFormats' | 'allowDecoders'): readonly string[] | 'all' => {
    const { [key]: value = [] } = settings;
    if (value === 'all') return value;
    if (Array.isArray(value)) return value.map((name) => expectString(`each of untrusted.${key}`, name));
    throw invalidArgument(`untrusted.${key}`, 'a list of names, or "all"', value);
  };
  const { roots = [] } = settings;
  if (!Array.isArray(roots)) throw invalidArgument('untrusted.roots', 'a list of folders', roots);
  return {
    roots,
    maxPixels: count('maxPixels'),
    maxStreams: count('maxStreams'),
    maxDuration: time('maxDuration'),
    maxOutputBytes: count('maxOutputBytes'),
    timeout: time('timeout'),
    allowFormats: names('allowFormats'),
    allowDecoders: names('allowDecoders'),
  };
}

/** Rust's `Untrusted`. JSON makes null of `Infinity`, which is no cap there too. */
export function toNativeUntrusted(
  { maxPixels, maxStreams, maxDuration, allowFormats, allowDecoders }: ResolvedUntrusted,
  { folders, urls }: { readonly folders: readonly string[]; readonly urls: readonly string[] },
): object {
  return {
    folders,
    urls,
    formats: allowFormats === 'all' ? null : [...COMMON_FORMATS, ...allowFormats],
    decoders: allowDecoders === 'all' ? null : [...COMMON_CODECS, ...allowDecoders],
    maxPixels,
    maxStreams,
    maxDuration,
  };
}
