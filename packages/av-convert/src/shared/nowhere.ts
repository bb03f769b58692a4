import type { PreparedOutput } from 'av-format/internal';
import type { JobScope } from './scope.js';

/** The output of a pass that only looks at the media. */
export const NOWHERE = { destination: { url: '-' }, format: 'null' } as const;

export function prepareNowhere(scope: JobScope): Promise<PreparedOutput> {
  return scope.prepare(NOWHERE.destination, { format: NOWHERE.format });
}
