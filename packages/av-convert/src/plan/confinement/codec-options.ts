import { dirname } from 'node:path';
import { getEncoder } from 'av-codec';
import type { Roots } from 'av-format/internal';
import { expectObject, expectString, readToken } from 'av-util/internal';
import type { PlanEncoder, PlanOptions } from '../plan.js';
import { checkNamedFile, pairsOf, refusal } from './shapes.js';

/** Of the options that take any text, those that name no file. */
// biome-ignore format: a table
const PLAIN_TEXT = [
  'preset', 'tune', 'profile', 'level', 'wpredp', 'psy-rd', 'deblock', 'partitions', 'rc_eq', 'gop_timecode', 'vendor',
  'palette', 'layer_rates', 'ts-parameters', 'tier',
];
const PASS_LOGS = ['stats', 'passlogfile', 'x265-stats'];
/** They hand `key=value:…` to the encoder's own library. */
const PARAMETER_LIST = /^x264opts$|-params$/;
/** A zone can set any other parameter, and OpenCL keeps a cache in the working folder. */
const FILE_PARAMETER =
  /file|path|csv|dump|recon|analysis|^cqm$|scaling|dhdr10|rpu|table|^film.?grain$|^aom.?film|zones|opencl|output|input|info$|pass.?log|stat(s|$)/i;
/** A number or a word, or such as `G(1,2)B(3,4)` or `30000/1001`: nothing that leads to another folder. */
const PLAIN_VALUE = /^([\w.,+() -]*|\d+\/\d+)$/;

export function checkDecoderOptions(options: PlanOptions | undefined): void {
  const [name] = pairsOf(options).find(([key]) => /^(ifo_palette|load_plugins)$|file|path/.test(key)) ?? [];
  if (name !== undefined) throw refusal(`Decoder option ${name}`);
}

export async function checkEncoder(encoder: PlanEncoder, roots: Roots): Promise<void> {
  const { name, options, readPassLog, writePassLog } = expectObject('encoder', encoder);
  if (readPassLog !== undefined) await roots.expectWritable(readPassLog, 'read');
  if (writePassLog !== undefined) await roots.expectWritable(writePassLog);
  const { name: found, options: table } = getEncoder(expectString("an encoder's name", name));
  const [pairs, logs]: [[string, string][], string[]] = [pairsOf(options), []];
  // Flags can also be given as a number, so only plain names show that there is no pass.
  let hasPasses = pairs.some(
    ([key, value]) => key === 'flags' && /pass|(^|[+-])[^a-z+-]|[^\w+-]|\b(all|max|default)\b/.test(value),
  );
  for (const [key, value] of pairs) {
    const takesText = table.some((row) => row.name === key && ['string', 'dictionary'].includes(row.type));
    if (PASS_LOGS.includes(key)) logs.push(value);
    else if (PARAMETER_LIST.test(key)) {
      for (const [parameter, setting] of parseParameters(value)) {
        hasPasses ||= parameter === 'pass';
        if (parameter === 'stats' && key !== 'x264opts') logs.push(setting);
        else if (!isPlainParameter(found, parameter, setting)) throw refusal(`Parameter ${parameter} in ${key}`);
      }
    } else if (takesText && !PLAIN_TEXT.includes(key)) throw refusal(`Option ${key} of encoder ${found}`);
  }
  if (hasPasses && logs.length === 0 && found.startsWith('libx26')) throw refusal('A pass without the option stats');
  for (const log of logs) {
    await checkNamedFile(log, 'write', roots);
    // The encoder keeps more files beside it.
    await roots.expectWritableFolder(dirname(log));
  }
}

function isPlainParameter(encoder: string, name: string, value: string): boolean {
  const isSwitch = name === 'info' || (name === 'film-grain' && encoder === 'libsvtav1');
  return /^[\w-]+$/.test(name) && (isSwitch || !FILE_PARAMETER.test(name)) && PLAIN_VALUE.test(value);
}

function* parseParameters(text: string): Generator<[name: string, value: string]> {
  for (let position = 0; position < text.length; ) {
    const name = readToken(text, position, '=:');
    const value = text[name.end] === '=' ? readToken(text, name.end + 1, ':') : { token: '', end: name.end };
    if (name.token !== '' || value.token !== '') yield [name.token, value.token];
    position = value.end + 1;
  }
}
