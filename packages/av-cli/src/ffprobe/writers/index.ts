import { expectOneOf, invalidArgument, unknownName, unknownOption } from 'av-convert/internal';
import { parsePairs } from '../../common/pairs.js';
import type { Settings } from '../settings.js';
import type { Validation } from '../validation.js';
import { compactWriter } from './compact.js';
import { defaultWriter } from './default.js';
import { jsonWriter } from './json.js';
import { flatWriter, iniWriter } from './paths.js';
import type { Writer, WriterOptions } from './writer.js';
import { xmlWriter } from './xml.js';

const WRITERS = new Map<string, (options: WriterOptions, settings: Settings) => Writer>([
  ['default', defaultWriter],
  ['compact', (options, { isModern }) => compactWriter('compact', options, isModern)],
  ['csv', (options, { isModern }) => compactWriter('csv', options, isModern)],
  ['flat', flatWriter],
  ['ini', iniWriter],
  ['json', jsonWriter],
  ['xml', xmlWriter],
]);

/** The writer that a value of `-of` names, such as `csv=p=0:s=;`. */
export function createWriter(settings: Settings): { writer: Writer; validation: Validation } {
  const [name = '', list = ''] = settings.outputFormat.split(/=(.*)/s);
  const create = WRITERS.get(name);
  if (!create) throw unknownName('output format', name, WRITERS.keys());
  const pairs = parsePairs(list, `the options of the ${name} format`);
  const known: string[] = [];
  const options = optionsOf((long, short) => {
    known.push(long, short);
    return pairs.findLast(([key]) => key === long || key === short)?.[1];
  });
  const writer = create(options, settings);
  const validation = {
    mode: options.choice('string_validation', 'sv', 'replace', ['replace', 'ignore', 'fail']),
    replacement: options.text('string_validation_replacement', 'svr', '\uFFFD'),
    refusesControls: name === 'xml',
  };
  const [unknown] = pairs.find(([key]) => !known.includes(key)) ?? [];
  if (unknown !== undefined) throw unknownOption(`the ${name} format`, unknown, known);
  return { writer, validation };
}

function optionsOf(find: (name: string, alias: string) => string | undefined): WriterOptions {
  return {
    text: (name, alias, fallback) => find(name, alias) ?? fallback,
    choice: (name, alias, fallback, choices) => expectOneOf(name, find(name, alias) ?? fallback, choices),
    character(name, alias, fallback) {
      const value = find(name, alias) ?? fallback;
      if (Buffer.byteLength(value) !== 1) throw invalidArgument(name, 'one ASCII character', value);
      return value;
    },
    flag(name, alias, fallback) {
      const value = find(name, alias);
      if (value === undefined) return fallback;
      if (/^(0*1|true|y|yes|enabled?|on)$/i.test(value)) return true;
      if (/^(0+|false|n|no|disabled?|off)$/i.test(value)) return false;
      throw invalidArgument(name, '0 or 1', value);
    },
  };
}
