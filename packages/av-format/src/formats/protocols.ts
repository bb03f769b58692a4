import type { OptionInfo, Options } from 'av-util';
import { expectObject, expectString, invalidArgument, native, parseOptionTable } from 'av-util/internal';
import { isPlainObject } from '../io/locations.js';
import type { ProtocolOptions } from '../option-types.js';

export interface Protocol {
  readonly name: string;
  readonly canRead: boolean;
  readonly canWrite: boolean;
  options(): OptionInfo[];
}

export function listProtocols(): Protocol[] {
  const [readers, writers] = [native().protocols(false), native().protocols(true)];
  return [...new Set([...readers, ...writers])].sort().map((name) => ({
    name,
    canRead: readers.includes(name),
    canWrite: writers.includes(name),
    options: () => protocolOptionTable(name),
  }));
}

export function protocolOptionTable(name: string | undefined): OptionInfo[] {
  return name === undefined ? [] : parseOptionTable(native().protocolOptions(name));
}

/** The protocol that FFmpeg would use for a URL, such as `file` or `pipe`. */
export function protocolOf(url: string): string | undefined {
  return native().protocolOf(url) ?? undefined;
}

/** Options that HTTP, RTSP and Icecast put into a request as they are. */
const IN_HEADERS = /^(user[_-]agent|http_user_agent|referer|content_type|method|ice_\w+)$/;

/** Writes `headers`, given as an object, as HTTP wants them. No value can start a header of its own. */
export function withHeaderLines<Given extends Options | ProtocolOptions>(options: Given = {} as Given): Given {
  for (const [name, value] of Object.entries(expectObject('options', options))) {
    // A line feed parts one cookie from the next.
    const lineEnd = name === 'cookies' ? /\r(?!\n)/ : IN_HEADERS.test(name) ? /[\r\n]/ : undefined;
    if (typeof value === 'string' && lineEnd?.test(value)) throw invalidArgument(name, 'one line of text', value);
  }
  const { headers } = options;
  if (!isPlainObject(headers)) return options;
  const lines = Object.entries(headers).map(([name, value]) => {
    if (value === undefined) return '';
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw invalidArgument("a header's name", 'an HTTP token', name);
    const text = typeof value === 'number' ? String(value) : expectString(`header ${name}`, value);
    if (/[\r\n]/.test(text)) throw invalidArgument(`header ${name}`, 'one line of text', text);
    return `${name}: ${text}\r\n`;
  });
  return { ...options, headers: lines.join('') || undefined };
}
