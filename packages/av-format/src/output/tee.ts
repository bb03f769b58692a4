import type { Options } from 'av-util';
import { encodeOptionsFor, escapeToken, expectBoolean, expectKeys, invalidArgument } from 'av-util/internal';
import { getOutputFormat, guessOutputFormat } from '../formats/formats.js';
import { withHeaderLines } from '../formats/protocols.js';
import { type MediaLocation, resolveLocation } from '../io/locations.js';
import type { ProtocolOptions } from '../option-types.js';
import { parseStreamSpecifier } from '../streams/specifier.js';

/** One of the places that the `tee` format writes to. */
export interface TeeTarget {
  destination: MediaLocation;
  /** By default it is told from the extension. */
  format?: string | undefined;
  /** Of the format. */
  options?: Options | undefined;
  protocolOptions?: ProtocolOptions | undefined;
  /** A stream specifier, such as `a`. By default it gets all streams. */
  streams?: string | undefined;
  /** Lets the other targets go on when this one fails. */
  optional?: boolean | undefined;
}

const KEYS = ['destination', 'format', 'options', 'protocolOptions', 'streams', 'optional'];

/** The destination for format `tee`, which writes the same packets to several places. They are written in place. */
export function teeTargets(targets: readonly TeeTarget[]): { readonly url: string } {
  if (!Array.isArray(targets) || targets.length === 0) throw invalidArgument('targets', 'one or more targets', targets);
  return { url: targets.map((target) => escapeToken(describe(target), '|')).join('|') };
}

function describe(target: TeeTarget): string {
  const {
    destination,
    format: name,
    options,
    protocolOptions,
    streams,
    optional = false,
  } = expectKeys('a target', target, KEYS);
  const location = resolveLocation('destination', destination);
  if (!location) throw invalidArgument('destination', 'a path or URL', destination);
  const chosen = name ?? location.device;
  const format = chosen === undefined ? guessOutputFormat(location.target) : getOutputFormat(chosen);
  if (!format) throw invalidArgument('format', `a format, which the name '${location.label}' does not tell,`, name);
  if (streams !== undefined) parseStreamSpecifier(streams);
  const all = {
    ...(location.kind === 'path' && format.name === 'image2' && { update: true }),
    ...withHeaderLines({ ...options, ...protocolOptions }),
    f: format.name,
    select: streams,
    onfail: expectBoolean('optional', optional) ? 'ignore' : 'abort',
  };
  const pairs = encodeOptionsFor(all, format.options).map(([key, value]) => {
    if (!/^[\w/.-]+$/.test(key)) throw invalidArgument("an option's name", 'letters, digits and _', key);
    return `${key}=${escapeToken(value, ':]')}`;
  });
  return `[${pairs.join(':')}]${location.target}`;
}
