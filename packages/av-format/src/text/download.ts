// Text behind a URL or a pipe. Only FFmpeg can read those, and only once, so the format or the name must say that it is text.

import { stat } from 'node:fs/promises';
import { wrapPacket } from 'av-codec/internal';
import { Handle, type NativeReader, native, type OptionPairs } from 'av-util/internal';
import { formatOptionTable } from '../formats/formats.js';
import { openSource, type SourceOptions } from '../input/open-source.js';
import { Sequences } from '../input/sequences.js';
import type { InputSource } from '../input/source.js';
import { hasTextExtension, isTextFormat } from './formats.js';
import { expectTextSize, type LoadOptions } from './load.js';

export async function isTextLocation(
  target: string,
  isLocal: boolean,
  { format, options }: { format: string | undefined; options: OptionPairs },
  { untrusted }: LoadOptions,
): Promise<boolean> {
  // Neither allows the format that gives plain bytes.
  if (untrusted || options.some(([name]) => name === 'format_whitelist')) return false;
  const name = isLocal ? target : target.replace(/[?#].*/s, '');
  if (format === undefined ? !hasTextExtension(name) : !isTextFormat(format) || format === 'concat') return false;
  return !isLocal || Boolean((await stat(target).catch(() => undefined))?.isFIFO());
}

/** All the bytes of a source, and those of `given` that are not for its protocol. */
export async function downloadText(
  source: InputSource,
  given: OptionPairs,
  around: SourceOptions & LoadOptions,
): Promise<{ bytes: Buffer; options: OptionPairs }> {
  const { signal, file, openTimeout, readTimeout = openTimeout } = around;
  const plain = { format: 'data', probe: false, streamOptions: undefined, forcedDecoders: [], readTimeout };
  const opened = await openSource(source, { ...around, ...plain, describesOnly: false });
  const sequences = new Sequences();
  const onClose = () => Promise.all([sequences.closeAll(), opened.handle.close()]);
  let handle: Handle<NativeReader> | undefined;
  const parts: Buffer[] = [];
  try {
    handle = new Handle(
      'input',
      { signal, file, onClose },
      (onLog) => new (native().NativeReader)(opened.handle.native, true, onLog),
    );
    let size = 0;
    const request = { streams: [0], position: undefined };
    for await (using packet of sequences.start(handle, request, wrapPacket, { signal, ready: undefined })) {
      size += packet.data.length;
      expectTextSize(size, around);
      parts.push(Buffer.from(packet.data));
    }
  } finally {
    await (handle ?? opened.handle).close();
  }
  const forFormat = [...opened.unusedOptions, ...formatOptionTable(false, undefined).map(({ name }) => name)];
  return { bytes: Buffer.concat(parts), options: given.filter(([name]) => forFormat.includes(name)) };
}
