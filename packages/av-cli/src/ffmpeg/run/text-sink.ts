import { type AvError, createError, Handle, native } from 'av-convert/internal';
import type { Command } from '../../common/index.js';
import { toBytes } from '../../common/io.js';

/** A side file of a command, such as that of `-progress`, at any URL that FFmpeg can write. */
export interface TextSink {
  /** Does not wait. A failure is logged once, and does not end the job. */
  write(text: string): void;
  close(): Promise<void>;
}

export async function openTextSink({ io, log }: Command, url: string): Promise<TextSink> {
  const standard = /^(-|pipe:1?)$/.test(url) ? io.stdout : url === 'pipe:2' ? io.stderr : undefined;
  if (standard) return { write: (text) => standard.write(text), close: async () => {} };
  const handle = new Handle('file', { file: url, signal: io.signal }, () => new (native().NativeUrlWriter)());
  await handle
    .call((writer) => writer.open(url))
    .catch((error: AvError) => {
      throw createError(error.code, `${url}: ${error.message}`, { file: url, cause: error });
    });
  let hasFailed = false;
  const fail = (error: Error): void => {
    if (!hasFailed) log.error(`Cannot write ${url}: ${error.message}`);
    hasFailed = true;
  };
  return {
    write(text) {
      if (!hasFailed) handle.call((writer) => writer.write(toBytes(text))).catch(fail);
    },
    async close() {
      await handle.call((writer) => writer.finish()).catch(fail);
      await handle.close();
    },
  };
}
