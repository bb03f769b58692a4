// Seeded command lines. Each is understood or refused with a reason; none is run.

import { AvError } from 'av-convert/internal';
import fc from 'fast-check';
import { fixture } from 'test-support';
import { expect, test } from 'vitest';
import { parseArguments } from '../../src/ffmpeg/options/parse.js';
import { ROWS } from '../../src/ffmpeg/options/rows.js';
import { parseArguments as parseProbeArguments } from '../../src/ffprobe/arguments.js';
import { PROBE_OPTIONS } from '../../src/ffprobe/options.js';
import { createWriter } from '../../src/ffprobe/writers/index.js';
import { ffmpeg } from '../../src/index.js';

const oneOf = (...choices) => fc.constantFrom(...choices);
const log = { warning() {}, settings: {} };

// biome-ignore format: a table
const value = fc.oneof(
  oneOf('', '0', '1', '-1', '1.5', '1e999', 'NaN', '99999999999999999999', '1/0', '0:0', '1x1', 'constructor', '__proto__', 'copy', 'é'),
  fc.string({ unit: oneOf(...'01av:,=+-?%#[]/\\\' .', 'expr:', 'json', 'stream', 's:', 'p:'), maxLength: 6 }),
);
const specifier = oneOf('', '', '', ':v', ':a:0', ':s', ':9', ':x', ':', ':m:a');
const isClear = (thrown) => thrown instanceof AvError && thrown.code !== 'internal';

test('each option goes to the next file, whatever the values and names look like', () => {
  const name = oneOf('a.mp4', 'b c', 'é', 'y', 'i');
  const file = fc.record({ isInput: fc.boolean(), name, values: fc.array(fc.oneof(value, oneOf('-i', '--', '-y'))) });
  const check = (files) => {
    const args = files.flatMap(({ isInput, name, values }) => [
      ...values.flatMap((text) => ['-ss', text]),
      ...(isInput ? ['-i', name] : [name]),
    ]);
    const { inputs, outputs, globals } = parseArguments({ args, log });
    const found = (list, isInput) =>
      list.map(({ url, settings }) => ({ isInput, name: url, values: settings.list.map((it) => it.value) }));
    expect([...found(inputs, true), ...found(outputs, false)]).toEqual(files.toSorted((a, b) => b.isInput - a.isInput));
    expect(globals.list).toEqual([]);
  };
  fc.assert(fc.property(fc.array(file, { maxLength: 4 }), check), { seed: 1, numRuns: 300 });
});

test('av-ffmpeg plans any value of any option, or says what is wrong with it', async () => {
  const input = await fixture('multi.mkv');
  // These touch files or devices even while explaining.
  const rows = [...ROWS.values()].filter(({ name }) => !/^(explain|dump_attachment|.*_device|hwaccel.*|f)$/.test(name));
  const option = fc.tuple(oneOf(...rows), specifier, value, fc.boolean());
  const check = async ([{ name, scope, argument, streams }, suffix, text, isEarly]) => {
    const words = [`-${name}${streams ? suffix : ''}`, ...(argument ? [text] : [])];
    const [before, after] = scope === 'input' || (scope === 'file' && isEarly) ? [words, []] : [[], words];
    const args = ['-explain:json', '-probesize', '32', ...before, '-i', input, ...after, '-f', 'matroska', '-'];
    await ffmpeg(args).catch((thrown) =>
      expect([words, thrown.message, isClear(thrown)]).toEqual([words, thrown.message, true]),
    );
  };
  await fc.assert(fc.asyncProperty(option, check), {
    seed: 1,
    numRuns: 200,
    endOnFailure: true,
  });
});

test('av-ffprobe takes any value of any option, or says what is wrong with it', async () => {
  const option = fc.tuple(oneOf(...PROBE_OPTIONS.filter(({ ends }) => !ends)), value);
  const check = async (options) => {
    const args = options.flatMap(([{ name, argument }, text]) => [`-${name}`, ...(argument ? [text] : [])]);
    try {
      return Boolean(createWriter(await parseProbeArguments({ args, log })));
    } catch (thrown) {
      return isClear(thrown);
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(option, { maxLength: 3 }), check), { seed: 1, numRuns: 2000 });
});
