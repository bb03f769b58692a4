import { createError, expectBoolean, expectObject, expectString, invalidArgument } from 'av-util/internal';
import type { Plan } from './plan.js';

const PLAN_VERSION = 1;

type Check = (name: string, value: unknown) => unknown;

const optional =
  (check: Check): Check =>
  (name, value) =>
    value === undefined || check(name, value);

const listOf =
  (check: Check): Check =>
  (name, value) => {
    if (!Array.isArray(value)) throw invalidArgument(name, 'an array', value);
    for (const [index, item] of value.entries()) check(`${name}[${index}]`, item);
  };

const objectWith =
  (fields: Record<string, Check>): Check =>
  (name, value) => {
    for (const [key, check] of Object.entries(fields)) check(`${name}.${key}`, Object(expectObject(name, value))[key]);
  };

const tag: Check = (name, value) => {
  if (Array.isArray(value) && value.length === 2 && value.every((part) => typeof part === 'string')) return;
  throw invalidArgument(name, 'a key and a value', value);
};

const number: Check = (name, value) => {
  if (!Number.isFinite(value)) throw invalidArgument(name, 'a number', value);
};

const metadata = optional(listOf(tag));
const format = optional(expectString);
const options = optional(expectObject);

const checkFields = objectWith({
  strict: optional(expectBoolean),
  expectedDuration: optional(number),
  inputs: listOf(
    objectWith({
      format,
      options,
      probe: optional(expectBoolean),
      forcedDecoders: optional(listOf(expectString)),
      streams: optional(listOf(objectWith({ decoderOptions: options }))),
    }),
  ),
  graphs: optional(listOf(objectWith({ text: expectString }))),
  outputs: listOf(
    objectWith({
      format,
      options,
      metadata,
      chapters: optional(listOf(objectWith({ metadata }))),
      streams: listOf(objectWith({ metadata, source: expectObject })),
    }),
  ),
});

/** Checks the fields that TypeScript reads. The engine checks the rest. */
export function checkShape(plan: Plan): void {
  const { version } = expectObject('plan', plan);
  if (version !== PLAN_VERSION) {
    throw createError('unsupported', `This release runs plans of version ${PLAN_VERSION}, not ${String(version)}`);
  }
  try {
    JSON.stringify(plan);
  } catch (cause) {
    throw createError('invalid-argument', `A plan must be plain JSON data: ${Object(cause).message}`, { cause });
  }
  checkFields('plan', plan);
}
