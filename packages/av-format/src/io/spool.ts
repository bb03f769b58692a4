import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createError } from 'av-util/internal';
import type { Chunks, Lookahead } from './chunks.js';
import type { RandomAccessReader } from './readers.js';

/** Boxes that may come before both the index and the media of an MP4 or QuickTime file. */
const LEADING_BOXES = ['ftyp', 'free', 'skip', 'wide', 'pnot', 'PICT', 'uuid', 'junk', 'pdin', 'meta'];
/** The signatures of CAF and GIF, whose demuxers go to the end and back. */
const SEEKING_FORMATS = ['caff', 'GIF8'];
const LONGEST_LEAD = 1 << 20;

/** Whether a stream cannot be read in one pass, as when its index comes after its media. */
export async function needsSeeking(stream: Lookahead): Promise<boolean> {
  for (let position = 0; position < LONGEST_LEAD; ) {
    const head = await stream.peek(position + 8);
    if (head.length < position + 8) return false;
    if (position === 0 && SEEKING_FORMATS.includes(head.toString('latin1', 0, 4))) return true;
    const type = head.toString('latin1', position + 4, position + 8);
    if (!LEADING_BOXES.includes(type)) return type === 'mdat';
    const size = head.readUInt32BE(position);
    if (size < 8) return true;
    position += size;
  }
  return true;
}

/** The collector would close a dropped FileHandle too, but with a warning. */
const closeWhenDropped = new FinalizationRegistry<FileHandle>((file) => void file.close().catch(() => {}));

/** Stores a whole stream in a temporary file that has no name, so that nothing is left however the process ends. */
export async function spool(chunks: Chunks, limit: number): Promise<RandomAccessReader & { close(): Promise<void> }> {
  const path = join(tmpdir(), `av-toolkit-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  let size = 0;
  try {
    await unlink(path);
    for (let chunk = await chunks.next(); chunk; chunk = await chunks.next()) {
      size += chunk.length;
      if (size > limit) {
        const message = `The stream must be stored before it can be read, and is longer than spoolLimit (${limit} bytes)`;
        throw createError('limit-exceeded', message);
      }
      await file.writeFile(chunk);
    }
  } catch (thrown) {
    await file.close();
    throw thrown;
  }
  const read = async (position: number, length: number) => {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, position);
    return buffer.subarray(0, bytesRead);
  };
  const reader = { size, read, close: () => file.close() };
  closeWhenDropped.register(reader, file);
  return reader;
}
