import { ffprobe } from 'av-cli';
import { run } from 'test-support';
import { expect } from 'vitest';

export const WRITERS = ['default', 'compact', 'csv', 'flat', 'ini', 'json', 'xml'];

/** Byte for byte, but for the addresses in log lines. */
const comparable = ({ stdoutBytes }) => stdoutBytes.toString('latin1').replace(/ @ 0x[\da-f]+]/g, ']');

/** Runs ours in process and the `ffprobe` on PATH, and expects the same bytes and exit code. Resolves to the text. */
export async function expectSame(options, ...rest) {
  const args = ['-v', 'error', ...options.split(' '), ...rest];
  const failed = (error) => ({ exitCode: error.exitCode, stdoutBytes: Buffer.from(error.stdout ?? error.stack) });
  const [theirs, ours] = await Promise.all([run('ffprobe', args), ffprobe(args).catch(failed)]);
  expect(comparable(ours), args.join(' ')).toBe(comparable(theirs));
  expect(ours.exitCode, args.join(' ')).toBe(theirs.status);
  return theirs.stdout;
}

export async function expectSameInEveryWriter(options, ...rest) {
  let text = '';
  for (const writer of WRITERS) text += await expectSame(`${options} -of ${writer}`, ...rest);
  return text;
}

/** A box of an MP4 file. Text among its contents is hexadecimal. */
export function box(type, ...contents) {
  const body = Buffer.concat(contents.map((part) => (typeof part === 'string' ? Buffer.from(part, 'hex') : part)));
  const head = Buffer.from(`....${type}`);
  head.writeUInt32BE(body.length + 8);
  return Buffer.concat([head, body]);
}
