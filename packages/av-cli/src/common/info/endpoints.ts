import { abortable, fromNativeError, native, unknownName } from 'av-convert/internal';
import type { Command } from '../command.js';
import { parsePairs } from '../pairs.js';
import { formats } from './catalog.js';
import { lines } from './layout.js';

interface Endpoint {
  name: string;
  description: string;
  types: string[];
  isDefault: boolean;
}

/** `request` is empty for every kind of device, or a kind and its options, as in `pulse,server=host`. */
async function list(what: 'sources' | 'sinks', { io }: Command, request: string): Promise<string> {
  const [wanted = '', optionList = ''] = request.split(/,(.*)/s);
  const options = JSON.stringify(parsePairs(optionList, `the options of -${what}`));
  const kinds = formats(what === 'sinks' ? 'muxer' : 'demuxer').filter(({ isDevice }) => isDevice);
  // lavfi makes its media itself, and has nothing to list.
  const chosen = kinds.filter(({ name }) => (wanted ? name.split(',').includes(wanted) : name !== 'lavfi'));
  if (wanted && chosen.length === 0)
    throw unknownName(
      'device',
      wanted,
      kinds.flatMap(({ name }) => name.split(',')),
    );
  const rows: string[] = [];
  for (const { name } of chosen) {
    const found = native()
      .deviceEndpoints(what === 'sinks', name.split(',')[0] ?? name, options)
      .then(
        (json) => (JSON.parse(json) as Endpoint[]).map(describe),
        (thrown) => [`Cannot list ${what}: ${fromNativeError(thrown).message}`],
      );
    rows.push(`Auto-detected ${what} for ${name}:`, ...(await abortable(found, io.signal)));
  }
  return lines(rows);
}

function describe({ name, description, types, isDefault }: Endpoint): string {
  return `${isDefault ? '*' : ' '} ${name} [${description}] (${types.join(', ') || 'none'})`;
}

export const sources = (command: Command, request: string): Promise<string> => list('sources', command, request);
export const sinks = (command: Command, request: string): Promise<string> => list('sinks', command, request);
