import { openSource } from 'av-format/internal';

const ANY_FORMAT = {
  allowFormats: 'all',
  allowDecoders: 'all',
  maxPixels: Infinity,
  maxStreams: Infinity,
  maxDuration: Infinity,
} as const;

/** Refuses a file that would have FFmpeg open others, such as a playlist. It is for files that are opened unguarded. */
export async function expectPlainMedia(path: string, format?: string): Promise<void> {
  try {
    const { handle } = await openSource(path, { format, probe: false, untrusted: ANY_FORMAT });
    await handle.close();
  } catch (thrown) {
    // A format that is given has been checked before its header is read, for which it may need options.
    if (format === undefined || Object(thrown).code === 'permission-denied') throw thrown;
  }
}
