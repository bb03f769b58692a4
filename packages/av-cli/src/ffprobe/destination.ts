import { statSync } from 'node:fs';
import { createError, Handle, native } from 'av-convert/internal';
import type { Command } from '../common/index.js';
import { toBytes } from '../common/io.js';
import { withStatus } from './failure.js';
import type { Settings } from './settings.js';

export interface Destination {
  /** Resolves once the text is taken. */
  write(text: string): Promise<void>;
  finish(): Promise<void>;
}

const STANDARD_OUTPUT = /^(pipe:1?|fd:)$/;

/** Standard output, or the file or URL of `-o`. */
export async function openDestination({ io, log }: Command, { input, output }: Settings): Promise<Destination> {
  if (output === undefined || STANDARD_OUTPUT.test(output)) {
    const write = (text: string) => {
      io.stdout.write(text);
      return io.stdout.flush();
    };
    return { write, finish: async () => {} };
  }
  if (input !== undefined && isSameFile(input, output)) {
    throw createError('invalid-argument', `The report would overwrite the input, ${input}`);
  }
  const handle = new Handle(
    'output',
    { signal: io.signal, file: output },
    () => new (native().NativeUrlWriter)(log.listener()),
  );
  await withStatus(handle, output, (writer) => writer.open(output));
  return {
    write: (text) => withStatus(handle, output, (writer) => writer.write(toBytes(text))),
    finish: () => withStatus(handle, output, (writer) => writer.finish()).finally(() => handle.close()),
  };
}

function isSameFile(...urls: [string, string]): boolean {
  try {
    const [first, second] = urls.map((url) => statSync(url.replace(/^file:/, ''), { bigint: true }));
    return first?.isFile() === true && first.dev === second?.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}
