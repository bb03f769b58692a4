import type { EngineProgress } from 'av-convert/internal';
import type { Context } from '../plan/context.js';
import { kibibytes } from './figures.js';

/** Logs what a finished command read and wrote. */
export function logTotals(context: Context, progress: EngineProgress): void {
  const { log } = context.command;
  const written = context.outputs.flatMap((output) =>
    output.streams.flatMap(({ type, index, plan }) => {
      const counts = progress.outputs[output.index]?.streams[index];
      return counts ? [{ ...counts, type, plan, name: `#${output.index}:${index}` }] : [];
    }),
  );
  const bytesOf = (...types: string[]) =>
    written.reduce((sum, { type, bytes }) => sum + (types.includes(type) ? bytes : 0), 0);
  const sizes = {
    video: bytesOf('video'),
    audio: bytesOf('audio'),
    subtitle: bytesOf('subtitle'),
    'other streams': bytesOf('data', 'attachment', 'unknown'),
    'global headers': written.reduce((sum, { headerBytes }) => sum + headerBytes, 0),
  };
  const [payload, fileSize] = [written.reduce((sum, { bytes }) => sum + bytes, 0), progress.outputs[0]?.bytes ?? 0];
  const overhead =
    payload > 0 && fileSize >= payload ? `${((100 * (fileSize - payload)) / payload).toFixed(6)}%` : 'unknown';
  log.info(
    `${Object.entries(sizes)
      .map(([name, bytes]) => `${name}:${kibibytes(bytes, context)}`)
      .join(' ')} muxing overhead: ${overhead}`,
  );

  for (const {
    reference: { input, stream },
    type,
    isUsed,
  } of context.inputs.flatMap((file) => file.streams)) {
    const counts = isUsed ? progress.inputs[input]?.streams[stream] : undefined;
    if (counts)
      log.verbose(
        `Input stream #${input}:${stream} (${type}): ${counts.packets} packets read (${counts.bytes} bytes); ${counts.frames} frames decoded;`,
      );
  }
  for (const { name, type, framesEncoded, packets, bytes } of written) {
    log.verbose(
      `Output stream ${name} (${type}): ${framesEncoded} frames encoded; ${packets} packets muxed (${bytes} bytes);`,
    );
  }
  const isFirstPass = written.some(
    ({ plan: { source } }) => 'encoder' in source && source.encoder.options?.flags?.includes('pass1'),
  );
  if (payload === 0 && written.length > 0 && !isFirstPass)
    log.warning('Output file is empty, nothing was encoded. Check -ss, -t and -frames');
}
