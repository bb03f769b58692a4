import { getInputFormat } from 'av-format';
import { openSource } from 'av-format/internal';
import { refusal } from './shapes.js';

const ANY_FORMAT = {
  allowFormats: 'all',
  allowDecoders: 'all',
  maxPixels: Infinity,
  maxStreams: Infinity,
  maxDuration: Infinity,
} as const;

/** Refuses a file that would have FFmpeg open others, such as a playlist. It is for files that are opened unguarded. */
export async function expectPlainMedia(path: string, format?: string): Promise<void> {
  // A list's text is decoded before its format is checked, so a fault in the text would hide what it is.
  if (format !== undefined && getInputFormat(format).name === 'concat') throw refusal("Format 'concat'");
  try {
    const { handle } = await openSource(path, { format, probe: false, untrusted: ANY_FORMAT });
    await handle.close();
  } catch (thrown) {
    // A format that is given has been checked before its header is read, for which it may need options.
    if (format === undefined || Object(thrown).code === 'permission-denied') throw thrown;
  }
}
