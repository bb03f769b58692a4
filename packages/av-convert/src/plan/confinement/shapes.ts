// A plan may come from anywhere, and the engine would also take a struct as an array, which no check here would see.

import { protocolOf, type Roots } from 'av-format/internal';
import { createError, expectObject, expectString, invalidArgument } from 'av-util/internal';

export function itemsOf<Item extends object>(name: string, list: readonly Item[] | undefined): Item[] {
  if (list === undefined) return [];
  if (!Array.isArray(list)) throw invalidArgument(name, 'an array', list);
  return Array.from(list, (item) => expectObject(`each of ${name}`, item));
}

export function pairsOf(options: object | undefined): [name: string, value: string][] {
  return Object.entries(expectObject('options', options ?? {}))
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, expectString(`option ${name}`, value)]);
}

export function refusal(what: string): Error {
  return createError('permission-denied', `${what} is not allowed here, since it could open files outside the roots`);
}

export type Access = 'read' | 'write';

/** Checks an option's value, in which FFmpeg may see more than a path. */
export async function checkNamedFile(name: string, access: Access, roots: Roots): Promise<void> {
  const isMoreThanPath = protocolOf(name) !== 'file' || /^file:|^-?$|^\s|\s$|%/.test(name);
  if (isMoreThanPath) throw refusal(`The name '${name}'`);
  await (access === 'read' ? roots.expectReadable(name) : roots.expectWritable(name));
}
